/** fast-check is an optional peer, so neither loading nor type-checking the entry point may need it. */
import type * as FastCheck from 'fast-check';

/* eslint-disable @typescript-eslint/ban-ts-comment -- only this form reaches the declaration file, where the type is then `any` */

/** @ts-ignore */
export type Arbitrary<T> = import('fast-check').Arbitrary<T>;

/** @ts-ignore */
export type Property<T> = import('fast-check').IPropertyWithHooks<[T]>;

/** @internal */
export function fastCheck(): typeof FastCheck {
  try {
    require.resolve('fast-check');
  } catch {
    throw new Error(
      'The arbitraries and properties of cdk-rulekit need fast-check. Install it with: npm install --save-dev fast-check@4\n' +
        'The assertions and matchers work without it.',
    );
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it may not be installed
  return require('fast-check') as typeof FastCheck;
}
