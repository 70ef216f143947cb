import { isKnownCode, unknownCodeMessage } from '../../analysis/areas';
import { defaultActionOf } from '../../analysis/settings';
import { InputError } from '../../dsl/errors';
import { quote } from '../../dsl/render';
import { didYouMean } from '../../dsl/suggest';
import type { LintCleanOptions, SubjectOptions } from '../subject';
import type * as Constructs from './constructs';
import { isConstruct, readingOfInputs } from './inputs';
import type { Reading } from './reading';

export type Options = SubjectOptions & LintCleanOptions;

const OPTION_NAMES: readonly (keyof Options)[] = [
  'order',
  'defaultActions',
  'variables',
  'policy',
  'config',
  'checks',
  'target',
  'connector',
];

/** @throws InputError if it is no subject, or an option is wrong. */
export function read(subject: unknown, options: Options = {}): Reading {
  checkOptions(options);
  if (!isConstruct(subject)) return readingOfInputs(subject, options);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- whoever passes no construct may have no CDK
  return (require('./constructs') as typeof Constructs).readingOfConstruct(subject, options);
}

/** Tests are often not type-checked, and an option that went unheeded would prove a claim about another policy. */
function checkOptions(options: Options): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InputError("the options must be an object, such as { order: 'strict' }; make one claim a call");
  }
  for (const name of Object.keys(options)) {
    if (OPTION_NAMES.includes(name as keyof Options)) continue;
    throw new InputError(
      `${quote(name)} is not an option; ${didYouMean(name, OPTION_NAMES, `use one of ${OPTION_NAMES.join(', ')}`)}`,
    );
  }
  const { order = 'strict', defaultActions = [], variables = {}, checks = {} } = options;
  if (order !== 'strict' && order !== 'action') {
    throw new InputError(`${quote(String(order))} is not an order; use 'strict' or 'action'`);
  }
  if (!Array.isArray(defaultActions)) throw new InputError("defaultActions is a list, such as ['aws:drop_strict']");
  for (const action of defaultActions) defaultActionOf(action);
  for (const [name, value] of Object.entries(variables)) {
    if (name.startsWith('$')) throw new InputError(`write the variable ${quote(name)} without its '$'`);
    if (typeof value !== 'string')
      throw new InputError(`the value of ${quote(name)} must be a string; join a list with commas`);
  }
  const unknown = Object.keys(checks).find((code) => !isKnownCode(code));
  if (unknown !== undefined) throw new InputError(unknownCodeMessage(unknown));
}
