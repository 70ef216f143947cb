import type { Duration } from 'aws-cdk-lib/core';
import { refusal } from './refusal';

/** A `Duration` prop in whole seconds. */
export function secondsOf(duration: Duration, prop: string): number;
export function secondsOf(duration: Duration | undefined, prop: string): number | undefined;
export function secondsOf(duration: Duration | undefined, prop: string): number | undefined {
  return convert(duration, prop, 'seconds', (given) => given.toSeconds());
}

/** A `Duration` prop in whole milliseconds. */
export function millisecondsOf(duration: Duration, prop: string): number;
export function millisecondsOf(duration: Duration | undefined, prop: string): number | undefined;
export function millisecondsOf(duration: Duration | undefined, prop: string): number | undefined {
  return convert(duration, prop, 'millis', (given) => given.toMilliseconds());
}

/** The CDK throws for a fraction of the unit and for a token in another unit, and a bare number has no unit at all. */
function convert(
  duration: Duration | undefined,
  prop: string,
  unit: 'seconds' | 'millis',
  inUnit: (given: Duration) => number,
): number | undefined {
  try {
    return duration === undefined ? undefined : inUnit(duration);
  } catch {
    throw refusal(
      `${prop} must be a Duration of whole ${unit === 'millis' ? 'milliseconds' : unit}; write Duration.${unit}(N)`,
    );
  }
}
