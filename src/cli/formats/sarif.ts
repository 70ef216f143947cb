import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import { ALL_CHECKS } from '../../analysis/registry';
import type { Region, ReportedDiagnostic } from '../../analysis/report';
import { printable } from '../../dsl/render';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

/** A SARIF 2.1.0 log with one run, which describes the checks that found something. */
export function sarifLogOf(diagnostics: readonly ReportedDiagnostic[]): object {
  const codes = new Set(diagnostics.map(({ code }) => code));
  const rules = ALL_CHECKS.filter(({ code }) => codes.has(code)).map(({ code, summary, why, severity }) => ({
    id: code,
    shortDescription: { text: summary },
    fullDescription: { text: why },
    help: { text: `${why} For examples, run: rulekit checks ${code}` },
    defaultConfiguration: { level: LEVELS[severity] },
  }));
  const results = diagnostics.map((diagnostic) => {
    const { code, severity, message, example, help, related } = diagnostic;
    return {
      ruleId: code,
      level: LEVELS[severity],
      message: messageOf([message, ...(example ? [`example: ${example}`] : []), `help: ${help}`]),
      locations: [locationOf(diagnostic)],
      relatedLocations:
        related.length > 0
          ? related.map((note, id) => ({ id, ...locationOf(note), message: messageOf([note.message]) }))
          : undefined,
    };
  });
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'rulekit', version, rules } }, columnKind: 'utf16CodeUnits', results }],
  };
}

/** In a SARIF message, `[text](target)` is a link. */
function messageOf(lines: readonly string[]): { text: string } {
  const text = lines.map(printable).join('\n');
  return { text: text.includes('](') ? text.replace(/[[\]\\]/g, '\\$&') : text };
}

function locationOf({ file, line, column, endLine, endColumn }: Region): object {
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation: { uri: uriOf(file) }, region } };
}

/** Relative where it can be, because code scanning matches paths against the repository. */
function uriOf(file: string): string {
  const relative = path.isAbsolute(file) ? path.relative('.', file) : path.normalize(file);
  const segments = relative.split(path.sep);
  if (segments[0] === '..' || path.isAbsolute(relative)) return pathToFileURL(file).href;
  return segments.map(encodeURIComponent).join('/');
}
