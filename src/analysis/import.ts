/* eslint-disable @typescript-eslint/no-require-imports */
import { readInputs, type Input } from '../files/inputs';
import { policyAmong } from '../linter/asked-policy';
import { modelOf } from '../model/model';
import { chooseDeployment } from '../prover/questions/subject';
import type * as Importer from './importer/import-policy';
import type { PolicyOptions } from './questions';

/** The flags of `rulekit import`. */
export type ImportOptions = Omit<PolicyOptions, 'assumeClean' | 'network'>;

/**
 * A policy in any format and either order, as sentences for strict order with no default action. They come with the
 * proof that they give every connection the same verdict, or with what differs. Throws `InputError` if it cannot run.
 */
export function importPolicy(input: Input, options: ImportOptions = {}): Importer.ImportedPolicy {
  const files = readInputs(input, options);
  const asked = policyAmong(files, { policy: options.policy, ignoreManagedGroups: options.ignoreManagedGroups });
  const deployment = chooseDeployment(modelOf(...files.map(({ model }) => model)), options.policy);
  const { toSentences } = require('./importer/import-policy') as typeof Importer;
  return toSentences(deployment, asked);
}
