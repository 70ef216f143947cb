/** Lays a picture out with Graphviz. */
import { instance } from '@viz-js/viz';
import { groupBy } from '../../base/group-by';
import { printable } from '../../base/render';
import { FILLS, isDefaultRoute, MARK_COLOURS, type Picture, type PictureEdge, type PictureNode } from './picture';

export async function svgOf(picture: Picture): Promise<string> {
  return (await instance()).renderString(dotOf(picture), { format: 'svg' });
}

/** Boxes are numbered, so a user's text stands only inside quotes. */
function dotOf({ vpcs, nodes, edges, caption }: Picture): string {
  const numbers = new Map(nodes.map(({ key }, index) => [key, index]));
  const box = ({ key, kind, lines, mark }: PictureNode): string => {
    const outline = mark ? `, color="${MARK_COLOURS[mark]}", penwidth=3` : '';
    const shape = kind === 'outside' ? ', shape=ellipse' : '';
    return `n${numbers.get(key)} [label=${quoted(lines)}, fillcolor="${FILLS[kind]}"${shape}${outline}];`;
  };
  const isRouteBack = routesBackAmong(edges);
  const arrow = (edge: PictureEdge): string => {
    const { from, to, label, kind, isOnPath } = edge;
    const isBack = isRouteBack(edge);
    const [upper, lower] = (isBack ? [to, from] : [from, to]).map((key) => numbers.get(key));
    const style = { route: isBack ? ', dir=back' : '', 'both-ways': ', dir=both', link: ', dir=none, style=dashed' }[
      kind
    ];
    const stress = isOnPath ? `, color="${MARK_COLOURS.path}", penwidth=3` : '';
    return `n${upper} -> n${lower} [label=${quoted([label && `\u00a0${label} `])}${style}${stress}];`;
  };
  const inVpc = groupBy(nodes, ({ vpc }) => vpc);
  const frames = vpcs.flatMap(({ key, lines, note = [] }, index) => [
    `subgraph cluster_${index} { label=${quoted([`\u00a0${lines.concat(note).join('   ')} `])}; style="rounded,filled"; fillcolor="#f6f8fa"; color="#57606a";`,
    // Graphviz leaves out a frame with nothing in it.
    ...(inVpc.has(key) ? [] : [`empty${index} [label="no subnets", shape=plain, style=""];`]),
    ...[...groupBy(inVpc.get(key) ?? [], ({ zone }) => zone)].flatMap(([zone, own], number) =>
      zone === undefined
        ? own.map(box)
        : [
            `subgraph cluster_${index}_${number} { label=${quoted([zone])}; fontsize=10; style="rounded,dashed"; color="#8c959f";`,
            ...own.map(box),
            '}',
          ],
    ),
    '}',
  ]);
  return [
    'digraph network {',
    `graph [fontname="Arial", fontsize=12, labeljust=l, nodesep=0.3, ranksep=0.35, pad=0.2, newrank=true];`,
    'node [fontname="Arial", fontsize=11, shape=box, margin="0.16,0.07", style="rounded,filled", color="#57606a"];',
    'edge [fontname="Arial", fontsize=9, color="#57606a", arrowsize=0.7];',
    ...frames,
    ...(inVpc.get(undefined) ?? []).map(box),
    ...edges.map(arrow),
    `label=${quoted(caption.flatMap(wrapped), '\\l')};`,
    '}',
  ].join('\n');
}

/**
 * Default routes run down the page. A route to a box that those come from is laid out from its head, or every hub would
 * be drawn as a circle.
 */
function routesBackAmong(edges: readonly PictureEdge[]): (edge: PictureEdge) => boolean {
  const isOnward = (edge: PictureEdge): boolean => (edge.label === '' && !edge.isAdded) || isDefaultRoute(edge);
  const onward = groupBy(edges.filter(isOnward), ({ from }) => from);
  return (edge) => {
    if (isOnward(edge)) return false;
    const below = new Set([edge.to]);
    for (const key of below) for (const { to } of onward.get(key) ?? []) below.add(to);
    return below.has(edge.from);
  };
}

/** Graphviz wraps no text, so a long caption would set the width of the picture. */
function wrapped(line: string): string[] {
  return line.match(/\S.{0,79}(?=\s|$)|\S+/g) ?? [];
}

/** Graphviz reads a backslash as a command, and an ampersand as the start of an entity. XML forbids two more characters. */
function quoted(lines: readonly string[], ending = '\\n'): string {
  const escaped = lines.map((line) =>
    printable(line)
      .replace(/["\\]/g, '\\$&')
      .replaceAll('&', '&amp;')
      .replace(/[\ufffe\uffff]/g, '\ufffd'),
  );
  return `"${escaped.map((line) => line && line + ending).join('')}"`;
}
