/** Keeps `Owners` told of the inputs on disk, open or not, in a thread of its own. */
import { isFolder, mayReadOthers, type SurveyRequest } from './analysis/survey';
import type { Documents } from './documents';
import type { Owners } from './owners';
import { AnalysisThread } from './thread';

/** A file's first findings wait this long for the survey of its folder. After that it is checked alone meanwhile. */
const PATIENCE_MS = 2000;

/** Surveys come in bursts, so the thread is kept this long after one, and then its memory is given back. */
const IDLE_MS = 60_000;

export class Surveyor {
  private readonly thread = new AnalysisThread();
  private readonly roots = new Map<string, { isAwaited: boolean }>();
  private readonly rootsByFile = new Map<string, string>();
  private work: Promise<void> = Promise.resolve();
  private idle?: NodeJS.Timeout;

  constructor(
    private readonly documents: Documents,
    private readonly owners: Owners,
    private readonly onProgress: () => void,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Surveys the folder around a file that was opened, the first time. */
  public opened(file: string): void {
    const root = this.documents.rootOf(file);
    this.rootsByFile.set(file, root);
    if (this.roots.has(root)) return;
    const state = { isAwaited: true };
    this.roots.set(root, state);
    const stopWaiting = (): void => {
      state.isAwaited = false;
      this.onProgress();
    };
    setTimeout(stopWaiting, PATIENCE_MS);
    void this.survey({ folders: [root], files: [] }).then(stopWaiting);
  }

  public isReady(file: string): boolean {
    return !this.roots.get(this.rootsByFile.get(file) ?? '')?.isAwaited;
  }

  /** @param made The entries that are new. A folder among them may have come with files, of which no editor tells. */
  public changedOnDisk(entries: readonly string[], made: readonly string[] = []): void {
    const [files, folders] = [entries.filter(mayReadOthers), made.filter(isFolder)];
    if (files.length + folders.length > 0) void this.survey({ folders, files }).then(this.onProgress);
  }

  /** Surveys the sentences around a file again, for an answer that must not miss one. */
  public refreshSentences(file: string): Promise<void> {
    const request = { folders: [this.documents.rootOf(file)], files: this.documents.files, onlySentences: true };
    return this.survey(request).then(this.onProgress);
  }

  private survey(request: Omit<SurveyRequest, 'texts'>): Promise<void> {
    const job = async (): Promise<void> => {
      clearTimeout(this.idle);
      const { texts } = this.documents;
      const found = (await this.thread.run('survey', { ...request, texts })) ?? [];
      for (const contents of found) this.owners.learn(contents);
    };
    this.work = this.work
      .then(job)
      .catch(this.onFailure)
      .finally(() => (this.idle = setTimeout(() => this.thread.stop(), IDLE_MS)));
    return this.work;
  }
}
