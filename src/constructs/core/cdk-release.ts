import { refusal } from './refusal';

/**
 * The features that the oldest supported aws-cdk-lib cannot write, each with a release of version 2 that can. An L1 drops
 * a property that it does not know without a word, so the install test looks for any that this table has missed.
 */
const NEEDED_MINOR = {
  ContainerAssociation: 276,
  proxy: 276,
  route53ResolvedIpValidation: 276,
  'a merge input over SRT': 278,
};

/** Throws, naming the feature, unless the installed aws-cdk-lib can write it into a template. */
export function requireCdkFor(feature: keyof typeof NEEDED_MINOR): void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is the user's copy that matters, and not the one that was compiled against
  const { version } = require('aws-cdk-lib/package.json') as { version: string };
  const needed = NEEDED_MINOR[feature];
  if (Number(version.split('.')[1]) >= needed) return;
  throw refusal(`${feature} needs aws-cdk-lib 2.${needed} or later, and this app has ${version}; upgrade aws-cdk-lib`);
}
