import type { StackTrace } from './signal';

/** Deep enough to get from a signal, through a construct library, to the app. */
const FRAMES = 30;

/**
 * Has the CDK copy an object's `getStackTraces()` into the `aws:cdk:propertyAssignment` metadata of each L1 that uses it.
 * The symbol is an internal convention of aws-cdk-lib, so only this file knows it, and a test pins it.
 */
export function markForPropertyAssignment(resolvable: object): void {
  Object.defineProperty(resolvable, Symbol.for('@aws-cdk/core.Box'), { value: true });
}

/** Reads `CDK_DEBUG` as the CDK does. */
export function isDebugging(): boolean {
  return /^(1|on|true)$/i.test(process.env.CDK_DEBUG ?? '');
}

/** The stack of the running call to `method`, starting at its caller. */
export function traceCallTo(method: (...args: never[]) => unknown): StackTrace {
  const holder: { stack?: string } = {};
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Math.max(limit, FRAMES);
  Error.captureStackTrace(holder, method);
  Error.stackTraceLimit = limit;
  return Array.from(String(holder.stack).matchAll(/^\s+at (.*)$/gm), (frame) => frame[1]!);
}
