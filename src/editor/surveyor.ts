/** Keeps `Owners` told of the inputs on disk, open or not, in a thread of its own. */
import { mayReadOthers } from './analysis/survey';
import type { Documents } from './documents';
import type { Owners } from './owners';
import { AnalysisThread } from './thread';

/** A file's first findings wait this long for the survey of its folder. After that it is checked alone meanwhile. */
const PATIENCE_MS = 2000;

export class Surveyor {
  private readonly thread = new AnalysisThread();
  private readonly roots = new Map<string, { isAwaited: boolean }>();
  private readonly rootsByFile = new Map<string, string>();
  private work: Promise<void> = Promise.resolve();
  private jobs = 0;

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
    void this.survey([root], []).then(stopWaiting);
  }

  public isReady(file: string): boolean {
    return !this.roots.get(this.rootsByFile.get(file) ?? '')?.isAwaited;
  }

  public changedOnDisk(files: readonly string[]): void {
    const readers = files.filter(mayReadOthers);
    if (readers.length > 0) void this.survey([], readers).then(this.onProgress);
  }

  /** Surveys the folder around a file again, for an answer that must not miss a file. */
  public refresh(file: string): Promise<void> {
    return this.survey([this.documents.rootOf(file)], []).then(this.onProgress);
  }

  private survey(folders: readonly string[], files: readonly string[]): Promise<void> {
    this.jobs++;
    const job = async (): Promise<void> => {
      const { texts } = this.documents;
      const found = (await this.thread.run('survey', { folders, files, texts })) ?? [];
      for (const contents of found) this.owners.learn(contents);
    };
    this.work = this.work
      .then(job)
      .catch(this.onFailure)
      // Surveys are rare, so the thread's memory is given back between them.
      .finally(() => --this.jobs === 0 && this.thread.abandon());
    return this.work;
  }
}
