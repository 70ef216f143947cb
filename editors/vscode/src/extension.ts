/** Keeps one language server for the window, from when the first file that it reads is opened. */
import { commands, languages, window, workspace, type ExtensionContext, type LogOutputChannel } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { ALL_FILES, OUR_FILES, startClient } from './client';
import { findCommand } from './find-command';

let log: LogOutputChannel;
let client: LanguageClient | undefined;
/** Starts and stops take turns, so that two files that open together do not start two servers. */
let turn: Promise<void> = Promise.resolve();
/** The problems that were shown since the last restart. */
const shown = new Set<string>();

export function activate({ subscriptions }: ExtensionContext): void {
  log = window.createOutputChannel('rulekit', { log: true });
  subscriptions.push(
    log,
    commands.registerCommand('rulekit.restart', restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('rulekit') && restart()),
    workspace.onDidOpenTextDocument((document) => languages.match(ALL_FILES, document) > 0 && inTurn(start)),
  );
  void inTurn(start);
}

export function deactivate(): Promise<void> {
  return inTurn(stop);
}

function restart(): Promise<void> {
  void inTurn(stop);
  return inTurn(start);
}

function inTurn(action: () => Promise<void>): Promise<void> {
  turn = turn.then(action).catch((error: Error) => log.error(error));
  return turn;
}

async function stop(): Promise<void> {
  const running = client;
  client = undefined;
  shown.clear();
  await running?.dispose();
}

async function start(): Promise<void> {
  const settings = workspace.getConfiguration('rulekit');
  const documents = workspace.textDocuments.filter((document) => languages.match(ALL_FILES, document) > 0);
  if (client || documents.length === 0 || !settings.get('enable')) return;

  const choice = findCommand({
    setting: settings.get('path', ''),
    folders: (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath),
    files: documents.filter(({ isUntitled }) => !isUntitled).map(({ uri }) => uri.fsPath),
    isTrusted: workspace.isTrusted,
    searchPath: process.env.PATH ?? '',
  });
  if ('problem' in choice) {
    log.info(choice.problem);
    // Most projects have JSON or YAML and no use for rulekit, so only a file of ours is a reason to interrupt.
    if (!choice.isExpected || documents.some((document) => languages.match(OUR_FILES, document) > 0)) {
      show(choice.problem);
    }
    return;
  }
  try {
    log.info(`Starting ${choice.program}`);
    client = await startClient(choice.program, log);
  } catch (error) {
    log.error(error as Error);
    show(`${choice.program} did not start: ${(error as Error).message}`);
  }
}

function show(problem: string): void {
  if (shown.has(problem)) return;
  shown.add(problem);
  // A notification would make a link of `[text](target)`, and a path may hold that.
  void window.showWarningMessage(`No file is being checked. ${problem.replaceAll('](', '] (')}`);
}
