/** Starts `rulekit lsp`, and says which files it is given. */
import { execFile } from 'node:child_process';
import { homedir } from 'node:os';
import { promisify } from 'node:util';
import { workspace, type LogOutputChannel } from 'vscode';
import {
  DocumentFormattingRequest,
  LanguageClient,
  RenameRequest,
  SemanticTokensRegistrationType,
  type Executable,
} from 'vscode-languageclient/node';

/** The languages that this extension brings. */
export const OUR_FILES = ['suricata', 'rulekit', 'rulekit-appflow', 'rulekit-domains'].flatMap((language) => [
  { language, scheme: 'file' },
  { language, scheme: 'untitled' },
]);

/** By name, since their language depends on the other extensions that are installed. The server judges their content. */
const OTHER_ENDINGS = 'tf,tofu,tfvars,tftpl,tpl,tmpl,tfstate,json,yaml,yml,template,txt,list,lst,csv,tsv';

export const ALL_FILES = [...OUR_FILES, { pattern: `**/*.{${OTHER_ENDINGS}}`, scheme: 'file' }];

/** @throws if the program does not run, or has no language server. */
export async function startClient(program: string, log: LogOutputChannel): Promise<LanguageClient> {
  const { command, args, options } = executable(program, '--help');
  const { stdout } = await promisify(execFile)(command, args, { ...options, timeout: 30_000 });
  if (!/^\s+lsp\b/m.test(stdout)) throw new Error('it has no lsp command; update cdk-rulekit');

  const client = new LanguageClient('rulekit', 'rulekit', executable(program, 'lsp', '--stdio'), {
    documentSelector: ALL_FILES,
    outputChannel: log,
  });
  keepToOurFiles(client);
  await client.start();
  return client;
}

function executable(program: string, ...args: string[]): Executable {
  // A version manager's shim runs the package of the folder that it starts in, which must be a trusted one.
  const cwd = (workspace.isTrusted && workspace.workspaceFolders?.[0]?.uri.fsPath) || homedir();
  if (program.endsWith('.js')) {
    // The editor's own Node, because one that is started from a desktop often has none on its PATH.
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
    return { command: process.execPath, args: [program, ...args], options: { cwd, env } };
  }
  const shell = program.endsWith('.cmd');
  return { command: shell ? `"${program}"` : program, args, options: { cwd, shell } };
}

/** The editor uses one formatter, one renamer and one colourer for a file. In Terraform or JSON, that is not for us. */
function keepToOurFiles(client: LanguageClient): void {
  const features = [
    client.getFeature(DocumentFormattingRequest.method),
    client.getFeature(RenameRequest.method),
    client.getFeature(SemanticTokensRegistrationType.method),
  ];
  for (const feature of features) {
    const initialize = feature.initialize.bind(feature);
    feature.initialize = (capabilities) => initialize(capabilities, OUR_FILES);
  }
}
