/** Decides what to check and when, and keeps only the results that are true of the texts as they now stand. */
import path from 'node:path';
import { CONFIGURATION_NAME } from '../files/configuration';
import { notChecked, type Checked } from './analysis/check';
import type { Input } from './analysis/inputs';
import { IN_EVERY_GROUP, type RuleVariable } from './analysis/variables';
import type { Documents } from './documents';
import type { Owners } from './owners';
import { AnalysisThread } from './thread';

/** An input that some open file belongs to. */
interface Watched {
  input: Input;
  /** The open files that belong to it. */
  files: string[];
  /** Absent while none is true of the present texts. */
  result?: Checked;
  /** False while it has no result, or only an early one. */
  isDone: boolean;
  /** The files and folders that its last result depended on. */
  consulted: ReadonlySet<string>;
  /** From its last result, stale or not, because completion is asked for in the middle of typing. */
  variables: readonly RuleVariable[];
}

export interface CheckerEvents {
  /** There is a new result, or one is no longer wanted. `isIdle` says that no other is on its way. */
  onResults(isIdle: boolean): void;
  onFailure(error: unknown): void;
}

export class Checker {
  private readonly thread = new AnalysisThread();
  /** The next to be checked comes first. */
  private watched: Watched[] = [];
  /** The files that have changed since the running job began. Absent while none runs. */
  private changedSince?: Set<string>;

  constructor(
    private readonly documents: Documents,
    private readonly owners: Owners,
    /** Whether enough is known of a file's owners to check it. */
    private readonly isReady: (file: string) => boolean,
    private readonly events: CheckerEvents,
  ) {
    this.thread.start();
  }

  /** The results that are true now. */
  public get results(): Checked[] {
    return this.watched.flatMap(({ result }) => result ?? []);
  }

  public variablesIn(file: string): RuleVariable[] {
    const known = this.watched.filter(({ files }) => files.includes(file)).flatMap(({ variables }) => variables);
    return [...IN_EVERY_GROUP, ...known.filter(({ files }) => files?.includes(file) ?? true)];
  }

  /** Whether all that can have findings in a file has its result or, with `proofs`, its last one. */
  public isCurrent(file: string, proofs = false): boolean {
    const concerned = this.watched.filter((each) => dependsOn(each, file));
    return this.isReady(file) && concerned.every(({ result, isDone }) => (proofs ? isDone : result));
  }

  /** Whether a file is waiting for its first result since it changed. */
  public isWaiting(file: string): boolean {
    const concerned = this.watched.filter((each) => dependsOn(each, file));
    return concerned.length > 0 ? concerned.every(({ result }) => !result) : !this.isReady(file);
  }

  /** An editor tells of a folder that is made, moved or removed, and says nothing of the files in it. */
  public changedOnDisk(entries: readonly string[]): void {
    const changed = new Set(entries);
    const isInChanged = (file: string): boolean => {
      const folder = path.dirname(file);
      return folder !== file && (changed.has(folder) || isInChanged(folder));
    };
    const files = [...entries, ...this.watched.flatMap(({ consulted }) => [...consulted].filter(isInChanged))];
    if (files.some((file) => this.watched.some((each) => dependsOn(each, file)))) this.changed(files);
  }

  /** Texts have changed, were opened or were closed. */
  public changed(files: readonly string[]): void {
    this.plan();
    const stale = this.watched.filter((each) => files.some((file) => dependsOn(each, file)));
    for (const each of stale) Object.assign(each, { result: undefined, isDone: false });
    // What is being typed in goes before all else.
    this.watched = [...new Set([...stale, ...this.watched])];
    for (const file of files) this.changedSince?.add(file);
    if (stale.length > 0) this.thread.giveUp();
    this.goOn();
  }

  /** More is known of which file belongs to which input. */
  public surveyed(): void {
    // A survey may have begun before the last edit, and a result that stands was made after it.
    for (const { contents, isBroken } of this.results) if (contents) this.owners.learn(contents, isBroken);
    this.goOn();
  }

  private goOn(): void {
    this.plan();
    if (this.changedSince) return;
    const next = this.watched.find(({ result }) => !result) ?? this.watched.find(({ isDone }) => !isDone);
    if (next) void this.check(next).catch(this.events.onFailure);
    else this.events.onResults(true);
  }

  private plan(): void {
    for (const each of this.watched) each.files = [];
    for (const file of this.documents.files.filter(this.isReady)) {
      for (const input of this.owners.of(file)) {
        const known = this.watched.find((each) => each.input.key === input.key);
        if (!known) this.watched.push({ input, files: [file], isDone: false, consulted: new Set(), variables: [] });
        else if (known.files.push(file) === 1) known.input = input;
      }
    }
    this.watched = this.watched.filter(({ files }) => files.length > 0);
  }

  private async check(watched: Watched): Promise<void> {
    const { input, files: open } = watched;
    const changedSince = (this.changedSince = new Set<string>());
    const accept = (result: Checked, isDone: boolean): void => {
      watched.consulted = new Set([...result.consulted, ...(result.contents ? [] : watched.consulted)]);
      if (!result.isBroken) watched.variables = result.variables;
      if (result.contents) this.owners.learn(result.contents, result.isBroken);
      if ([...changedSince].some((file) => dependsOn(watched, file))) return;
      Object.assign(watched, { result, isDone });
      this.plan();
      this.events.onResults(false);
    };
    const result = await this.thread
      .run('check', { input, open, texts: this.documents.texts }, (early) => accept(early, false))
      .catch((error: Error) => {
        this.events.onFailure(error);
        return notChecked(open, `internal error: ${error.message}; please report it`);
      });
    this.changedSince = undefined;
    if (result) accept(result, true);
    this.goOn();
  }
}

function dependsOn({ files, consulted }: Watched, file: string): boolean {
  // A configuration file that is new may be the nearest to any input, though none has read it yet.
  if (files.includes(file) || path.basename(file) === CONFIGURATION_NAME) return true;
  return consulted.has(file) || consulted.has(path.dirname(file));
}
