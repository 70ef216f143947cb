/** Answers for a comment on a pull request: a verdict and a table first, and the full account folded below. */
import { fenceFor, printable } from '../../base/render';
import { countOf } from '../../base/wording';
import type { Change, Difference } from '../../prover/questions/diff';
import type { AnyVerification } from '../../prover/questions/verify';
import { replacementSections } from './replacements';

type Changed = Pick<Change, 'traffic' | 'after'>;

/** An answer as the pretty format gives it. */
export interface Account {
  readonly lines: readonly string[];
  /** What the answer covers and assumes. These stay in sight, since a proof without them says too much. */
  readonly notes: readonly string[];
}

export function differenceMarkdown(
  {
    equivalent,
    changes,
    handshakes,
    replacements = [],
  }: Pick<Difference, 'equivalent' | 'replacements'> & Record<'changes' | 'handshakes', readonly Changed[]>,
  account: Account,
): string[] {
  const rows = [
    ...changes.filter(({ after }) => after === 'allow').map(({ traffic }) => ['**Newly allowed**', traffic] as const),
    ...handshakes.map(({ traffic }) => ['Blocked, but its handshake now gets through', traffic] as const),
    ...changes.filter(({ after }) => after !== 'allow').map(({ traffic }) => ['Newly blocked', traffic] as const),
  ];
  const heading =
    equivalent === 'unknown'
      ? 'Whether traffic changes is unknown'
      : equivalent
        ? 'No verdict changes'
        : 'Traffic changes';
  const resources = replacementSections(replacements).flatMap(({ heading: change, shown }) =>
    shown.map(
      ({ id, type, message }) => [`**${change[0]!.toUpperCase()}${change.slice(1)}**`, id, type, message] as const,
    ),
  );
  const mood = replacements.every(({ certain }) => certain) ? 'would' : 'may';
  const more =
    resources.length > 0 ? `; ${countOf(replacements.length, 'resource')} ${mood} be replaced or removed` : '';
  const tables = [table(['Change', 'Traffic'], rows), table(['Change', 'Resource', 'Type', 'Why'], resources)];
  return page(heading + more, tables.flat(), account);
}

export function verificationMarkdown(
  answers: readonly Pick<AnyVerification, 'expected' | 'traffic' | 'holds'>[],
  account: Account,
): string[] {
  const open = answers.filter(({ holds }) => holds !== true).length;
  const claims = countOf(answers.length, 'claim');
  const rows = answers.map(({ expected, traffic, holds }) => {
    const outcome = holds === 'unknown' ? '**Unknown**' : holds ? 'Proved' : '**Refuted**';
    return [outcome, `${expected} ${traffic}`] as const;
  });
  const heading = open === 0 ? `${claims} proved` : `${open} of ${claims} not proved`;
  return page(heading, table(['Result', 'Claim'], rows), account);
}

/** @param rows The first cell is ours, and the others may hold a user's text. With none, there is no table. */
function table(columns: readonly string[], rows: readonly (readonly [string, ...string[]])[]): string[] {
  const cells = rows.map(([ours, ...theirs]) => [ours, ...theirs.map((text) => code(text).replaceAll('|', '\\|'))]);
  const lines = [columns, columns.map(() => '---'), ...cells].map((row) => `| ${row.join(' | ')} |`);
  return rows.length > 0 ? ['', ...lines] : [];
}

function page(heading: string, tables: readonly string[], { lines, notes }: Account): string[] {
  const fence = fenceFor(lines.join('\n'), 3);
  return [
    `### ${heading}`,
    ...tables,
    ...['', '<details><summary>Details</summary>', '', `${fence}text`, ...lines, fence, '', '</details>', ''],
    ...notes.map((note) => `- ${plain(note)}`),
  ];
}

/** Nothing in a code span is markup, a link or a mention. */
function code(text: string): string {
  const fence = fenceFor(text, 1);
  return `${fence} ${printable(text)} ${fence}`;
}

/** A note may name a user's resource. A word of it that Markdown or GitHub could act on goes into a code span. */
function plain(text: string): string {
  return text.replace(/\S+/g, (word) => (/^[\p{L}\p{N}'",;()/-]*[.:]?$/u.test(word) ? word : code(word)));
}
