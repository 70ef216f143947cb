import { groupBy } from '../../base/group-by';
import { printable } from '../../base/render';
import { FILLS, MARK_COLOURS, type Picture, type PictureNode } from './picture';

const ARROWS = { route: '-->', 'both-ways': '<-->', link: '-.-' };

/** Left to itself, Mermaid gives each frame a colour of its own, and green or red would be taken for the path. */
const STYLES = {
  vpc: 'fill:#f6f8fa,stroke:#57606a',
  zone: 'fill:#f6f8fa,stroke:#8c959f,stroke-dasharray:4 3',
  caption: 'fill:#ffffff,stroke:none,color:#1f2328',
};

/** A flowchart, which GitHub and GitLab draw in Markdown. Boxes are numbered, so a user's text stands only inside quotes. */
export function mermaidOf({ vpcs, nodes, edges, caption }: Picture): string[] {
  const numbers = new Map(nodes.map(({ key }, index) => [key, index]));
  const box = ({ key, kind, lines }: PictureNode): string =>
    `n${numbers.get(key)}${kind === 'outside' ? `([${quoted(lines)}])` : `(${quoted(lines)})`}:::${kind}`;
  const frame = (id: string, title: string, style: string, content: readonly string[]): string[] => [
    `subgraph ${id} [${quoted([title])}]`,
    ...content.map(indent),
    'end',
    `style ${id} ${style},color:#1f2328`,
  ];
  const inVpc = groupBy(nodes, ({ vpc }) => vpc);
  const frames = vpcs.flatMap(({ key, lines, note }, index) => {
    const zones = [...groupBy(inVpc.get(key) ?? [], ({ zone }) => zone)];
    const content = zones.flatMap(([zone, own], number) =>
      zone === undefined ? own.map(box) : frame(`v${index}z${number}`, zone, STYLES.zone, own.map(box)),
    );
    // A frame has room for one short line, and what does not fit is hidden behind its content.
    const noted = note ? [`v${index}note[${quoted([note])}]`, `style v${index}note ${STYLES.caption}`] : [];
    return frame(`v${index}`, lines.join(', '), STYLES.vpc, [...content, ...noted]);
  });
  const body = [
    ...frames,
    ...(inVpc.get(undefined) ?? []).map(box),
    ...(caption.length > 0 ? [`caption[${quoted(caption)}]`, `style caption ${STYLES.caption}`] : []),
    ...edges.map(
      ({ from, to, kind, label }) =>
        `n${numbers.get(from)} ${ARROWS[kind]}${label && `|${quoted([label])}|`} n${numbers.get(to)}`,
    ),
    ...[...new Set(nodes.map(({ kind }) => kind))].map(
      (kind) => `classDef ${kind} fill:${FILLS[kind]},stroke:#57606a,color:#1f2328`,
    ),
    ...nodes.flatMap(({ mark }, index) =>
      mark ? `style n${index} stroke:${MARK_COLOURS[mark]},stroke-width:3px` : [],
    ),
    ...edges.flatMap(({ isOnPath }, index) =>
      isOnPath ? `linkStyle ${index} stroke:${MARK_COLOURS.path},stroke-width:3px` : [],
    ),
  ];
  return ['flowchart TB', ...body.map(indent)];
}

function indent(line: string): string {
  return `  ${line}`;
}

/**
 * Mermaid reads HTML and directives even inside quotes, so all but plain characters become its entities. Version 11
 * decodes those before it looks for Markdown, formulas and icons, so characters of no width break those up first.
 */
function quoted(lines: readonly string[]): string {
  const escape = (line: string): string =>
    printable(line)
      // Markdown takes U+FEFF for a blank, and a mark between blanks for text.
      .replace(/[*~]|\b_+|_+\b/g, '\ufeff$&\ufeff')
      .replace(/\$(?=\$)|:(?=fa-|\/\/)|www(?=\.)|[@\\\]]|^(?=[^\p{L}\p{N}:]|\d+[.)]( |$))/giu, '$&\u2060')
      // Nothing breaks up a pair of backticks, so the accent that looks the same stands in.
      .replaceAll('`', '\u02cb')
      .replace(/[^\p{L}\p{N} ,./-]/gu, (character) => `#${character.codePointAt(0)};`);
  return `"${lines.map(escape).join('<br>')}"`;
}
