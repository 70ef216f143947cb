/** The language server: what it offers, and which function answers each request. */
import { CodeActionKind, createConnection, TextDocumentSyncKind } from 'vscode-languageserver/node';
import type { ServerCapabilities } from 'vscode-languageserver/node';
import { Workspace } from './workspace';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

/** Serves one editor on standard input and output. The process ends when the editor says so, or goes away. */
export function serve(version: string | undefined): void {
  const connection = createConnection(process.stdin, process.stdout);
  const workspace = new Workspace(connection);
  const { documents, findings } = workspace;

  connection.onInitialize((params) => {
    workspace.initialize(params);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'rulekit', version } };
  });
  connection.onCodeAction(async (params) => {
    await workspace.untilCurrent(documents.fileOf(params.textDocument.uri));
    return findings.quickFixes(params);
  });
  connection.listen();
}
