import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { buildCommand } from '../../scripts/build-command';

const ENV = { ...process.env, NODE_PATH: path.resolve(__dirname, '../../node_modules') };

const CAPABILITIES = {
  textDocument: { hover: { contentFormat: ['markdown'] }, rename: { prepareSupport: true } },
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true }, inlayHint: { refreshSupport: true } },
};

/**
 * Builds the command once for a file of tests. Starting a server takes longer than most tests do, so they share one, and
 * each works in a folder of its own. `start` gives another.
 */
export function useServer() {
  const built = mkdtempSync(path.join(os.tmpdir(), 'rulekit-editor-'));
  const command = path.join(built, 'rulekit.js');
  const started = [];
  const start = async (options = {}) => {
    const editor = new Editor(command);
    started.push(editor);
    await editor.initialize(options);
    return editor;
  };
  const run = (...args) =>
    spawnSync(process.execPath, [command, ...args], { env: ENV, encoding: 'utf8', maxBuffer: 1e8 });
  const server = { start, run, editor: undefined as Editor };
  beforeAll(async () => {
    await buildCommand(built);
    server.editor = await start({ folder: null, capabilities: CAPABILITIES });
  });
  afterEach(() => {
    server.editor.closeAll();
    expect(started.flatMap(({ failures }) => failures.splice(0))).toEqual([]);
  });
  afterAll(async () => {
    await Promise.all(started.map((editor) => editor.stop()));
    rmSync(built, { recursive: true });
  });
  return server;
}

export const uriOf = (file) => (/^\w{2,}:/.test(file) ? file : pathToFileURL(file).href);
export const fileOf = (uri) => path.relative('.', fileURLToPath(uri));

/** Talks to the built command through the protocol, as an editor does. */
export class Editor {
  /** Every publication of findings, in order. */
  published = [];
  /** The methods of the server's requests. */
  requests = [];
  /** What the server logged or wrote to standard error, which it does only when it fails. */
  failures = [];
  documents = new Map();
  waiting = new Set<() => void>();
  process;
  connection;
  exited;

  constructor(command) {
    this.process = spawn(process.execPath, [command, 'lsp', '--stdio'], { cwd: os.tmpdir(), env: ENV });
    this.exited = new Promise((resolve) => this.process.on('close', resolve));
    this.process.stderr.on('data', (data) => this.failures.push(String(data)));
    this.connection = createProtocolConnection(this.process.stdout, this.process.stdin);
    const noting = (list, entry) => {
      list.push(entry);
      for (const look of this.waiting) look();
    };
    this.connection.onNotification('textDocument/publishDiagnostics', (news) => noting(this.published, news));
    this.connection.onNotification('window/logMessage', ({ message }) => this.failures.push(message));
    this.connection.onRequest((method) => (noting(this.requests, method), null));
    this.connection.listen();
  }

  async initialize({ folder = process.cwd(), capabilities = {} }) {
    const workspaceFolders = folder ? [{ uri: uriOf(folder), name: 'test' }] : null;
    const result = await this.connection.sendRequest('initialize', { processId: null, workspaceFolders, capabilities });
    await this.connection.sendNotification('initialized', {});
    Object.assign(this, result);
  }

  async stop() {
    if (this.process.exitCode === null) {
      await this.connection.sendRequest('shutdown');
      await this.connection.sendNotification('exit');
    }
    const status = await this.exited;
    this.connection.dispose();
    return status;
  }

  open(file, text = readFileSync(file, 'utf8')) {
    const textDocument = { uri: uriOf(file), languageId: 'plaintext', version: 1, text };
    this.published = this.published.filter(({ uri }) => uri !== textDocument.uri);
    this.documents.set(textDocument.uri, TextDocument.create(textDocument.uri, 'plaintext', 1, text));
    this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  close(file) {
    this.documents.delete(uriOf(file));
    this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(file) } });
  }

  closeAll() {
    for (const uri of [...this.documents.keys()]) this.close(uri);
  }

  document(file) {
    return this.documents.get(uriOf(file));
  }

  /** Replaces the text between two offsets, and sends only that change. */
  splice(file, start, end, text) {
    const document = this.document(file);
    const contentChanges = [{ range: { start: document.positionAt(start), end: document.positionAt(end) }, text }];
    TextDocument.update(document, contentChanges, document.version + 1);
    const textDocument = { uri: document.uri, version: document.version };
    this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges });
  }

  replace(file, old, text) {
    const start = this.offsetOf(file, old);
    this.splice(file, start, start + old.length, text);
  }

  offsetOf(file, text) {
    const offset = this.document(file).getText().indexOf(text);
    if (offset < 0) throw new Error(`${file} does not hold ${text}`);
    return offset;
  }

  /** Asks about a file. In `at`, which is some of its text, a `|` stands for the cursor. */
  ask(method, file, at = undefined, more = {}) {
    const offset = at === undefined ? 0 : this.offsetOf(file, at.replace('|', '')) + Math.max(0, at.indexOf('|'));
    const position = this.document(file).positionAt(offset);
    const params = { textDocument: { uri: uriOf(file) }, position, range: { start: position, end: position }, ...more };
    return this.connection.sendRequest(`textDocument/${method}`, params);
  }

  async hover(file, at) {
    return (await this.ask('hover', file, at))?.contents.value;
  }

  async hints(file) {
    const range = { start: { line: 0, character: 0 }, end: { line: this.document(file).lineCount, character: 0 } };
    const hints = await this.ask('inlayHint', file, undefined, { range });
    return hints.map(({ position, label }) => `${position.line + 1}: ${label}`);
  }

  quickFixes(file, diagnostic) {
    return this.ask('codeAction', file, undefined, { range: diagnostic.range, context: { diagnostics: [diagnostic] } });
  }

  setText(file, text) {
    this.splice(file, 0, this.document(file).getText().length, text);
  }

  /** Waits for something to become true of what the server has sent. */
  until(look): Promise<any> {
    return new Promise((resolve, reject) => {
      const giveUp = () =>
        reject(new Error(`waited in vain: ${JSON.stringify([this.published.slice(-3), this.failures])}`));
      const timer = setTimeout(giveUp, 60_000);
      const check = () => {
        const value = look();
        if (!value) return;
        clearTimeout(timer);
        this.waiting.delete(check);
        resolve(value);
      };
      this.waiting.add(check);
      check();
    });
  }

  /** The findings for a file's present text, once they are as wanted. */
  findings(file, isWanted = (_diagnostics) => true) {
    return this.until(() => {
      const last = this.published.findLast(({ uri }) => uri === uriOf(file));
      const isCurrent = last && (!this.document(file) || last.version === this.document(file).version);
      return isCurrent && isWanted(last.diagnostics) && last.diagnostics;
    });
  }

  /** Waits until the findings of a file have just these codes. */
  expectCodes(file, ...codes) {
    return this.findings(file, (diagnostics) => diagnostics.map(({ code }) => code).join() === codes.join());
  }

  /** A file's text after some edits. */
  edited(file, edits) {
    const document = this.document(file) ?? TextDocument.create(file, '', 0, readFileSync(file, 'utf8'));
    return TextDocument.applyEdits(document, edits);
  }
}
