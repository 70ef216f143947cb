/* eslint-disable @typescript-eslint/no-require-imports */
// Loading these takes longer than linting a small rule file, so each waits for the first file that needs it.
import type * as Crypto from 'node:crypto';
import type * as Jsonc from 'jsonc-parser';
import type * as Yaml from 'yaml';

export const loadCrypto = (): typeof Crypto => require('node:crypto');
export const loadJsonc = (): typeof Jsonc => require('jsonc-parser');
export const loadYaml = (): typeof Yaml => require('yaml');
