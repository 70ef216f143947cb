/* eslint-disable @typescript-eslint/no-require-imports */
// Loading these takes longer than linting a small rule file, so each waits for the first file that needs it.
import type * as Jsonc from 'jsonc-parser';
import type * as Yaml from 'yaml';
import type * as AcceleratorReader from './accelerator/accelerator';
import type * as ExpressionReader from './appflow-files';
import type * as ReplacementFinder from './cloudformation/replacements/replacements';
import type * as NameListReader from './lists/names';
import type * as DocumentReader from './read-document';
import type * as SentenceReader from './sentence-files';
import type * as TerraformReader from './terraform/source/open';

export const loadJsonc = (): typeof Jsonc => require('jsonc-parser');
export const loadYaml = (): typeof Yaml => require('yaml');

export const loadAcceleratorReader = (): typeof AcceleratorReader => require('./accelerator/accelerator');
export const loadDocumentReader = (): typeof DocumentReader => require('./read-document');
export const loadExpressionReader = (): typeof ExpressionReader => require('./appflow-files');
export const loadReplacementFinder = (): typeof ReplacementFinder =>
  require('./cloudformation/replacements/replacements');
export const loadSentenceReader = (): typeof SentenceReader => require('./sentence-files');
export const loadTerraformReader = (): typeof TerraformReader => require('./terraform/source/open');
export const loadNameListReader = (): typeof NameListReader => require('./lists/names');
