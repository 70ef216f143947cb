import { propertyOf } from '../../../dsl/appflow/tasks';
import { isKnown, known } from '../../../dsl/model/field';
import { filtersOf, kindOfDataType } from '../../appflow/filter-tests';
import type { Check } from '../../check';
import { expressions } from './examples';

/** The years from 2001 to 2033, in each unit. */
const SECONDS = /^1\d{9}$/;
const MILLISECONDS = /^1\d{12}$/;

export const wrongTimeUnit: Check = {
  code: 'wrong-time-unit',
  severity: 'warning',
  summary: 'A time is in seconds where AppFlow reads milliseconds, or the other way round.',
  why: 'Filters take epoch milliseconds and schedules epoch seconds. The wrong one is a valid time, in 1970 or in the far future.',
  bad: expressions('Created:datetime > 1767225600'),
  good: expressions('Created > 2026-01-01'),
  *check(model) {
    for (const filter of model.flows.flatMap(filtersOf)) {
      if (kindOfDataType(known(propertyOf(filter, 'DATA_TYPE')) ?? '') !== 'time') continue;
      const operands = ['VALUE', 'LOWER_BOUND', 'UPPER_BOUND'].map((key) => propertyOf(filter, key)).filter(isKnown);
      for (const { value, span } of operands.filter((operand) => SECONDS.test(operand.value))) {
        yield {
          span,
          message: `a filter reads ${value} as milliseconds, which is a time in 1970`,
          help: `write ${value}000`,
        };
      }
    }
    for (const { ScheduleStartTime, ScheduleEndTime, FirstExecutionFrom } of model.flows.map(
      ({ trigger }) => trigger?.settings ?? {},
    )) {
      for (const { value, span } of [ScheduleStartTime, ScheduleEndTime, FirstExecutionFrom].filter(isKnown)) {
        if (!MILLISECONDS.test(value)) continue;
        yield {
          span,
          message: `a schedule reads ${value} as seconds, which is thousands of years away`,
          help: `write ${value.slice(0, -3)}`,
        };
      }
    }
  },
};
