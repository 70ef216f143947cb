/** Joins the open texts to the checks of them, and tells the editor what comes of those. */
import {
  DidChangeWorkspaceFoldersNotification,
  FileChangeType,
  TextDocuments,
  type CodeAction,
  type CodeActionParams,
  type Connection,
  type FileEvent,
  type InitializeParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Checker } from './checker';
import { Documents } from './documents';
import { Findings } from './findings';
import { Owners } from './owners';
import { Surveyor } from './surveyor';

/** A result waits this long for those that follow it, so that findings which take a little longer do not flicker. */
const GATHERING_MS = 200;

export class Workspace {
  public readonly documents = new Documents();
  public readonly owners = new Owners();
  public readonly surveyor: Surveyor;
  public readonly checker: Checker;
  public readonly findings: Findings;
  /** Whether the editor tells of the files that change on disk. */
  public isToldOfDisk = false;
  private readonly listeners = new Set<() => void>();
  private gathering?: NodeJS.Timeout;

  constructor(private readonly connection: Connection) {
    const onFailure = (error: unknown): void => connection.console.error((error as Error).stack ?? String(error));
    this.surveyor = new Surveyor(this.documents, this.owners, () => this.checker.surveyed(), onFailure);
    this.checker = new Checker(this.documents, this.owners, (file) => this.surveyor.isReady(file), {
      onResults: (isIdle) => this.onResults(isIdle),
      onFailure,
    });
    this.findings = new Findings(this.documents, this.checker);
    this.followTexts();
  }

  public initialize({ workspaceFolders, rootUri }: InitializeParams): void {
    let folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.documents.setFolders(folders);
    try {
      // Some messages name a file by its path from the working folder.
      process.chdir(this.documents.firstFolder ?? '.');
    } catch {
      // The folder is gone, and such paths will start from elsewhere.
    }
    this.connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
      const kept = folders.filter((uri) => !removed.some((folder) => folder.uri === uri));
      this.documents.setFolders((folders = [...kept, ...added.map(({ uri }) => uri)]));
      for (const file of this.documents.files) this.surveyor.opened(file);
    });
  }

  /** An editor asks for the hints of a text that changes, but an edit in one file can change the proofs in another. */
  public onProofsChanged(listener: () => void): void {
    let last = '[]';
    this.listeners.add(() => {
      if (!this.documents.files.every((file) => this.checker.isCurrent(file, true))) return;
      const proofs = this.checker.results.flatMap((result) => result.proofs);
      const outcomes = JSON.stringify(proofs.map(({ file, policy, outcome }) => [file, policy, outcome]));
      if (outcomes !== last) listener();
      last = outcomes;
    });
  }

  /** Waits until a file's findings, and with `proofs` its proofs too, are those of its present text. */
  public untilCurrent(file: string, proofs = false, patienceMs?: number): Promise<void> {
    return new Promise((resolve) => {
      const stop = (): void => {
        this.listeners.delete(look);
        clearTimeout(timer);
        resolve();
      };
      const look = (): void => void (this.checker.isCurrent(file, proofs) && stop());
      const timer = patienceMs === undefined ? undefined : setTimeout(stop, patienceMs);
      this.listeners.add(look);
      look();
    });
  }

  public async quickFixes(params: CodeActionParams): Promise<CodeAction[]> {
    const file = this.documents.fileOf(params.textDocument.uri);
    const version = this.documents.documentAt(file)?.version;
    await this.untilCurrent(file);
    // After another edit, the range that was asked about may hold something else.
    return this.documents.documentAt(file)?.version === version ? this.findings.quickFixes(params) : [];
  }

  private followTexts(): void {
    const { documents, surveyor, checker, findings } = this;
    const texts = new TextDocuments(TextDocument);
    texts.onDidOpen(({ document }) => {
      findings.forget(document.uri);
      surveyor.opened(documents.add(document));
    });
    texts.onDidChangeContent(({ document }) => checker.changed([documents.add(document)]));
    texts.onDidClose(({ document: { uri } }) => {
      const file = documents.fileOf(uri);
      documents.remove(uri);
      findings.forget(uri);
      surveyor.changedOnDisk([file]);
      checker.changed([file]);
    });
    // Where nothing tells of the disk, a save picks up what has changed there.
    texts.onDidSave(() => this.isToldOfDisk || checker.changed(documents.files));
    texts.listen(this.connection);
    this.connection.onDidChangeWatchedFiles(({ changes }) => {
      const entriesOf = (events: readonly FileEvent[]): string[] =>
        events
          .filter(({ uri }) => !/\/(?:\.git|node_modules)(?:\/|$)/.test(uri))
          .map(({ uri }) => documents.fileOf(uri))
          .filter((file) => !documents.documentAt(file));
      // A downloaded module is read by its caller, and is no input of its own.
      const made = changes.filter(
        ({ uri, type }) => type === FileChangeType.Created && !/\/\.terraform(?:\/|$)/.test(uri),
      );
      const entries = entriesOf(changes);
      surveyor.changedOnDisk(entries, entriesOf(made));
      checker.changedOnDisk(entries);
    });
  }

  private onResults(isIdle: boolean): void {
    if (isIdle) this.publish();
    else this.gathering ??= setTimeout(() => this.publish(), GATHERING_MS);
    for (const listener of this.listeners) listener();
  }

  private publish(): void {
    clearTimeout(this.gathering);
    this.gathering = undefined;
    for (const news of this.findings.news()) void this.connection.sendDiagnostics(news);
  }
}
