/**
 * Stands in for an editor: opens a file in `rulekit lsp`, changes it again and again, and waits for the findings of each
 * change. It prints how many findings each version had.
 *
 * Usage: node typist.js RULEKIT FILE EDITS
 */
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection, type PublishDiagnosticsParams } from 'vscode-languageserver/node';

async function main([rulekit, file, edits]: string[]): Promise<void> {
  const server = spawn(process.execPath, [rulekit!, 'lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  let onFindings: (findings: PublishDiagnosticsParams) => void;
  connection.onNotification('textDocument/publishDiagnostics', (findings) => onFindings(findings));
  connection.listen();
  const countAfter = (method: string, params: object): Promise<number> =>
    new Promise((resolve) => {
      onFindings = ({ diagnostics }) => resolve(diagnostics.length);
      void connection.sendNotification(`textDocument/${method}`, params);
    });

  await connection.sendRequest('initialize', { processId: null, rootUri: pathToFileURL('.').href, capabilities: {} });
  const [uri, text] = [pathToFileURL(file!).href, readFileSync(file!, 'utf8')];
  const counts = [await countAfter('didOpen', { textDocument: { uri, version: 0, languageId: '', text } })];
  const line = text.split('\n').length >> 1;
  for (let version = 1; version <= Number(edits); version++) {
    // A letter is typed before a rule's action, and then taken away again.
    const isTyped = version % 2 === 1;
    const range = { start: { line, character: 0 }, end: { line, character: isTyped ? 0 : 1 } };
    const contentChanges = [{ range, text: isTyped ? 'x' : '' }];
    counts.push(await countAfter('didChange', { textDocument: { uri, version }, contentChanges }));
  }
  console.log(JSON.stringify(counts));
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
}

void main(process.argv.slice(2));
