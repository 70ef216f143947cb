import { isOfType, isProjection } from '../../../dsl/appflow/tasks';
import { showsAllTasks } from '../../appflow/flows';
import type { Check } from '../../check';
import { flowWith, mapping, projection } from './examples';

export const missingProjection: Check = {
  code: 'missing-projection',
  severity: 'error',
  summary: 'A flow has neither a projection nor a Map_all task.',
  why: 'AppFlow refuses to create a flow that does not say which fields to read.',
  bad: flowWith(mapping('Id')),
  good: flowWith(projection('Id'), mapping('Id')),
  *check(model) {
    for (const { tasks } of model.flows.filter(showsAllTasks)) {
      if (tasks.items.some((each) => isProjection(each) || isOfType(each, 'Map_all'))) continue;
      const help = 'add a Filter task with the operator PROJECTION and every field that the tasks use';
      yield { span: tasks.span, message: 'the flow has neither a projection nor a Map_all task', help };
    }
  },
};
