/** Answers what an editor asks about a place in a file of rules or sentences. */
import {
  LSPErrorCodes,
  ResponseError,
  type CompletionItem,
  type Hover,
  type InlayHint,
  type InlayHintParams,
  type Location,
  type Range,
  type ReferenceParams,
  type RenameParams,
  type SemanticTokensRangeParams,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { InputError } from '../base/errors';
import { groupBy } from '../base/group-by';
import type { Span } from '../base/source';
import { ACTIONS } from '../dsl/sentences/vocabulary';
import type { FileText } from '../readers/loader';
import type { Compilation, CompilationRequest } from './analysis/compilation';
import type { Proof } from './analysis/proofs';
import { complete } from './language/completion';
import { helpFor } from './language/help';
import {
  aboutCompilations,
  aboutProofs,
  aboutSet,
  aboutVariable,
  labelOf,
  markupOf,
  type Part,
} from './language/hover';
import { definitionsAt, mentionsOf, nameSpanOf, renameAt, setNameAt } from './language/names';
import { tokenAt } from './language/passages';
import { Scopes } from './language/scopes';
import { nameIn, type Passage } from './language/tokens';
import { markLengthOf, meet, rangeOf, realPathOf } from './positions';
import { AnalysisThread } from './thread';
import type { Workspace } from './workspace';

/** A hover waits this long for a check that is running, and then shows what it has. */
const HOVER_PATIENCE_MS = 2000;

/** A place in an open text, as that stood when the request came. */
interface Cursor {
  readonly scopes: Scopes;
  readonly file: string;
  readonly source: FileText;
  readonly offset: number;
}

export class Requests {
  /** Hovers have a thread of their own, so that they neither wait for a proof nor delay one. */
  private readonly thread = new AnalysisThread();
  private compiling?: Promise<Compilation[] | undefined>;

  constructor(private readonly workspace: Workspace) {}

  /** @throws InputError if the text is not open. */
  public sourceOf(textDocument: TextDocumentIdentifier): FileText {
    return this.cursorAt({ textDocument, position: { line: 0, character: 0 } }).source;
  }

  public spanOf({ textDocument, range }: SemanticTokensRangeParams): Span {
    const { source, offset: start } = this.cursorAt({ textDocument, position: range.start });
    return { source, start, end: this.cursorAt({ textDocument, position: range.end }).offset };
  }

  public completion(params: TextDocumentPositionParams): CompletionItem[] {
    const { scopes, file, source, offset } = this.cursorAt(params);
    return complete(scopes, source, offset, this.workspace.checker.variablesIn(file));
  }

  public async hover(params: TextDocumentPositionParams, takesMarkdown: boolean): Promise<Hover | null> {
    const cursor = this.cursorAt(params);
    const { token, passage } = tokenAt(cursor.source, cursor.offset) ?? {};
    if (!token || !passage) return null;
    const name = nameIn(token);
    const parts =
      name === undefined
        ? [...(await this.aboutPassage(cursor, passage)), helpFor(token) ?? []].flat()
        : await this.aboutName(cursor, name);
    return parts.length > 0 ? { contents: markupOf(parts, takesMarkdown), range: rangeOf(token.span) } : null;
  }

  public async inlayHints({ textDocument, range }: InlayHintParams): Promise<InlayHint[]> {
    const { documents } = this.workspace;
    const file = documents.fileOf(textDocument.uri);
    await this.workspace.untilCurrent(file, true);
    const byLine = groupBy(this.proofsIn(file, range), (proof) => proof.range.start.line);
    return [...byLine.values()].flatMap((proofs) =>
      proofs.map((proof) => ({
        position: proof.range.end,
        label: labelOf(proof, proofs),
        tooltip: proof.details.join('\n') || undefined,
        paddingLeft: true,
      })),
    );
  }

  public definition(params: TextDocumentPositionParams): Location[] {
    const { scopes, source, offset } = this.cursorAt(params);
    return definitionsAt(scopes, source, offset).map((span) => this.locationOf(span));
  }

  public async references(params: ReferenceParams): Promise<Location[]> {
    const { scopes, source, offset } = await this.cursorAfterSurvey(params);
    const name = setNameAt(scopes, source, offset);
    return (name ? mentionsOf(scopes, name) : [])
      .filter(({ role }) => params.context.includeDeclaration || role !== 'name')
      .map((token) => this.locationOf(nameSpanOf(token)));
  }

  public prepareRename(params: TextDocumentPositionParams): Range | null {
    const { scopes, source, offset } = this.cursorAt(params);
    const name = setNameAt(scopes, source, offset);
    return name ? rangeOf(name) : null;
  }

  /** @throws InputError with the reason, if the name cannot be changed so. */
  public async rename(params: RenameParams): Promise<WorkspaceEdit> {
    const { scopes, source, offset } = await this.cursorAfterSurvey(params);
    const name = setNameAt(scopes, source, offset);
    if (!name) throw new InputError("only a set that a 'let' defines can be renamed");
    const newText = params.newName.replace(/^\$/, '');
    const places = renameAt(scopes, name, newText).map((span) => this.locationOf(span));
    const byUri = [...groupBy(places, ({ uri }) => uri)];
    return {
      changes: Object.fromEntries(byUri.map(([uri, each]) => [uri, each.map(({ range }) => ({ range, newText }))])),
    };
  }

  private async aboutName({ scopes, source, file }: Cursor, name: string): Promise<Part[]> {
    const parts = aboutSet(name, scopes.around(source));
    if (parts.length > 0) return parts;
    await this.workspace.untilCurrent(file, false, HOVER_PATIENCE_MS);
    return aboutVariable(`$${name}`, this.workspace.checker.variablesIn(file));
  }

  private async aboutPassage({ file, offset }: Cursor, passage: Passage): Promise<Part[]> {
    const { documents, owners, checker } = this.workspace;
    const [first] = passage.tokens();
    const word = first?.isInRule ? undefined : first?.text.toLowerCase();
    if (word === 'expect') {
      await this.workspace.untilCurrent(file, true, HOVER_PATIENCE_MS);
      if (!checker.isCurrent(file, true)) return ['The proof is still running.'];
      return aboutProofs(this.proofsIn(file, rangeOf(passage.span)));
    }
    if (!ACTIONS.some((action) => action === word)) return [];
    return aboutCompilations(await this.compile({ inputs: owners.of(file), texts: documents.texts, file, offset }));
  }

  /** Only the last hover is still wanted, so one that is passed by a later one gets nothing. */
  private async compile(request: CompilationRequest): Promise<Compilation[]> {
    this.thread.giveUp();
    const run = (): Promise<Compilation[] | undefined> | undefined =>
      this.compiling === compiling ? this.thread.run('compilation', request) : undefined;
    const compiling: Promise<Compilation[] | undefined> = Promise.resolve(this.compiling).then(run, run);
    return (await (this.compiling = compiling)) ?? [];
  }

  private proofsIn(file: string, range: Range): Proof[] {
    const proofs = this.workspace.checker.results.flatMap((result) => result.proofs);
    return proofs.filter((proof) => proof.file === file && meet(proof.range, range));
  }

  /** An editor may not have told of a file that has come to include this one, and its uses must not be missed. */
  private async cursorAfterSurvey(params: TextDocumentPositionParams): Promise<Cursor> {
    const { documents, surveyor } = this.workspace;
    const file = documents.fileOf(params.textDocument.uri);
    const version = documents.documentAt(file)?.version;
    await surveyor.refreshSentences(file);
    if (documents.documentAt(file)?.version === version) return this.cursorAt(params);
    throw new ResponseError(LSPErrorCodes.ContentModified, 'the text has changed; try again');
  }

  private cursorAt({ textDocument, position }: TextDocumentPositionParams): Cursor {
    const { documents, owners } = this.workspace;
    const file = documents.fileOf(textDocument.uri);
    const scopes = new Scopes(documents.texts, owners);
    const [document, source] = [documents.documentAt(file), scopes.sourceOf(file)];
    if (!document || !source) throw new InputError('the file is not open');
    return { scopes, file, source, offset: Math.max(0, document.offsetAt(position) - markLengthOf(source)) };
  }

  private locationOf(span: Span): Location {
    return { uri: this.workspace.documents.uriOf(realPathOf(span.source)!), range: rangeOf(span) };
  }
}
