const RATE = /^rate\(\s*(\S+?)\s*(minute|hour|day)s?\s*\)$/;
const CRON = /^cron\(\s*(\S+)\s+(\S+)(?:\s+\S+){4}\s*\)$/;
const MINUTES_IN: Readonly<Record<string, number>> = { minute: 1, hour: 60, day: 24 * 60 };

/** AppFlow writes a rate with no space and always in the plural: `rate(1days)`. Anything else is left as it is. */
export function respelt(expression: string): string {
  return expression.replace(RATE, 'rate($1$2s)');
}

/**
 * An upper bound on the minutes between the two closest runs.
 * Exact for a rate, and `undefined` for a text that is neither a rate nor a cron expression of six fields.
 */
export function closestRuns(expression: string): number | undefined {
  const [, amount = '', unit = ''] = RATE.exec(expression) ?? [];
  if (/^\d+$/.test(amount)) return Number(amount) * MINUTES_IN[unit]!;
  const [, minutes, hours] = CRON.exec(expression) ?? [];
  if (minutes === undefined || hours === undefined) return undefined;
  if (namesSeveral(minutes, 59)) return 59;
  return namesSeveral(hours, 23) ? 23 * 60 : Infinity;
}

function namesSeveral(field: string, highest: number): boolean {
  const parts = field.replaceAll('*', `0-${highest}`).split(',');
  const ranges = parts.map((part) => /^(\d+)(?:-(\d+))?(?:\/(\d+))?$/.exec(part)).filter((range) => range !== null);
  const hasSecond = ([, from, to, step]: RegExpExecArray): boolean =>
    Number(from) + Number(step ?? 1) <= Number(to ?? (step ? highest : from));
  return new Set(ranges.map(([, from]) => Number(from))).size > 1 || ranges.some(hasSecond);
}
