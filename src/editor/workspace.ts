/** Joins the open texts to the checks of them, and tells the editor what comes of those. */
import { DidChangeWatchedFilesNotification, TextDocuments, type Connection } from 'vscode-languageserver';
import type { InitializeParams } from 'vscode-languageserver';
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
  private readonly listeners = new Set<() => void>();
  private gathering?: NodeJS.Timeout;

  constructor(private readonly connection: Connection) {
    const onFailure = (error: unknown): void => connection.console.error((error as Error).stack ?? String(error));
    this.surveyor = new Surveyor(this.documents, this.owners, () => this.checker.goOn(), onFailure);
    this.checker = new Checker(this.documents, this.owners, (file) => this.surveyor.isReady(file), {
      onResults: (isIdle) => this.onResults(isIdle),
      onFailure,
    });
    this.findings = new Findings(this.documents, this.checker);
    this.followTexts();
  }

  public initialize({ workspaceFolders, rootUri, capabilities }: InitializeParams): void {
    this.documents.setFolders(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
    try {
      // Some messages name a file by its path from the working folder.
      process.chdir(this.documents.firstFolder ?? '.');
    } catch {
      // The folder is gone, and such paths will start from elsewhere.
    }
    if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    this.connection.onInitialized(() => {
      // Terraform can load a file of any name. An editor that declines still tells of the files that it saves.
      const watchers = [{ globPattern: '**/*' }];
      this.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
    });
  }

  /** Calls the listener after each new result, until the function that this returns is called. */
  public listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Waits until a file's findings, and with `proofs` its proofs too, are those of its present text. */
  public untilCurrent(file: string, proofs = false): Promise<void> {
    return new Promise((resolve) => {
      const look = (): void => {
        if (!this.checker.isCurrent(file, proofs)) return;
        stop();
        resolve();
      };
      const stop = this.listen(look);
      look();
    });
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
    // Not every editor watches the disk, so a save also picks up what has changed there.
    texts.onDidSave(() => checker.changed(documents.files));
    texts.listen(this.connection);
    this.connection.onDidChangeWatchedFiles(({ changes }) => {
      const files = changes
        .filter(({ uri }) => !/\/(?:\.git|node_modules)\//.test(uri))
        .map(({ uri }) => documents.fileOf(uri))
        .filter((file) => !documents.documentAt(file));
      surveyor.changedOnDisk(files);
      if (files.some((file) => checker.caresAbout(file))) checker.changed(files);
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
