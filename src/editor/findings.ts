/** Findings and their quick fixes, as the protocol has them. */
import {
  CodeActionKind,
  DiagnosticSeverity,
  type CodeAction,
  type CodeActionParams,
  type Diagnostic,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import { groupBy } from '../base/group-by';
import type { PlacedFinding } from './analysis/check';
import type { Remedy } from './analysis/remedies';
import type { Checker } from './checker';
import type { Documents } from './documents';
import { markLengthOf, meet, sourceInEditor } from './positions';
import { switchOff } from './switch-off';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** A selection may hold thousands of findings, and nobody switches those off one by one. */
const MAX_SWITCHED_OFF = 10;

export class Findings {
  /** What the editor was last told of each URI, so that it is not told the same again. */
  private readonly shown = new Map<string, { readonly file: string; readonly json: string }>();

  constructor(
    private readonly documents: Documents,
    private readonly checker: Checker,
  ) {}

  /** What the editor has yet to be told. A file whose check is still to come keeps its old findings until then. */
  public news(): PublishDiagnosticsParams[] {
    const byFile = this.byFile();
    const files = new Set([...byFile.keys(), ...this.documents.files]);
    const current = new Map([...files].map((file) => [this.documents.uriOf(file), file]));
    const gone = [...this.shown].filter(([uri, { file }]) => !current.has(uri) && !this.checker.isWaiting(file));
    for (const [uri] of gone) this.shown.delete(uri);
    const changed = [...current].flatMap(([uri, file]) => {
      if (this.checker.isWaiting(file)) return [];
      const diagnostics = (byFile.get(file) ?? []).map((finding) => this.diagnosticOf(finding));
      const news = { uri, version: this.documents.documentAt(file)?.version, diagnostics };
      const json = JSON.stringify(news);
      if (this.shown.get(uri)?.json === json) return [];
      this.shown.set(uri, { file, json });
      return news;
    });
    return [...gone.map(([uri]) => ({ uri, diagnostics: [] })), ...changed];
  }

  /** An editor drops the findings of a file that it closes or opens, so they have to be sent again. */
  public forget(uri: string): void {
    const shown = this.shown.get(uri);
    if (shown) this.shown.set(uri, { ...shown, json: '' });
  }

  public quickFixes({ textDocument: { uri }, range }: CodeActionParams): CodeAction[] {
    const file = this.documents.fileOf(uri);
    const document = this.documents.documentAt(file);
    const findings = (this.byFile().get(file) ?? []).filter((finding) => meet(finding.range, range));
    if (!document || findings.length === 0) return [];
    const source = sourceInEditor({ file, text: document.getText() });
    const actionOf = (finding: PlacedFinding, { title, edit, isSafe }: Remedy): CodeAction => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [this.diagnosticOf(finding)],
      isPreferred: isSafe,
      edit: { changes: { [uri]: [edit] } },
    });
    const switchesOff = findings.slice(0, MAX_SWITCHED_OFF).flatMap((finding) => {
      const offset = Math.max(0, document.offsetAt(finding.range.start) - markLengthOf(source));
      const edit = finding.code === undefined ? undefined : switchOff(source, offset, finding.code);
      return edit ? actionOf(finding, { title: `Switch ${finding.code} off for this line`, edit, isSafe: false }) : [];
    });
    return [
      ...findings.flatMap((finding) => finding.remedies.map((remedy) => actionOf(finding, remedy))),
      ...switchesOff,
    ];
  }

  /** Two inputs that read one file may both find the same there. */
  private byFile(): Map<string, PlacedFinding[]> {
    const { results } = this.checker;
    const all = results.flatMap(({ findings }) => findings);
    const keyOf = ({ file, range, code, message }: PlacedFinding): string =>
      `${range.start.line} ${range.start.character} ${code} ${file} ${message}`;
    const distinct = results.length > 1 ? [...groupBy(all, keyOf).values()].map(([first]) => first!) : all;
    return groupBy(distinct, ({ file }) => file);
  }

  private diagnosticOf({ range, code, severity, message, related }: PlacedFinding): Diagnostic {
    const relatedInformation = related.map((note) => ({
      location: { uri: this.documents.uriOf(note.file), range: note.range },
      message: note.message,
    }));
    return { range, severity: SEVERITIES[severity], code, source: 'rulekit', message, relatedInformation };
  }
}
