/** Finds the links to the manual, and within it, that lead nowhere. Addresses on the web are not followed. */
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { proseOf } from './markdown';

export interface BrokenLink {
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

const MARKDOWN_LINK = /\]\((?![a-z]+:)([^\s)]+)\)/g;
const MENTION_OF_A_PAGE = /\b(docs\/[\w-]+\.md(?:#[\w-]+)?)/g;

/**
 * @param file Named from the root. A page links by a path from its own folder, and a comment or a message in any other
 * file by one from the root.
 */
export function brokenLinksIn(root: string, file: string): BrokenLink[] {
  const source = path.join(root, file);
  const isPage = file.endsWith('.md');
  const content = readFileSync(source, 'utf8');
  const text = isPage ? proseOf(content) : content;
  return Array.from(text.matchAll(isPage ? MARKDOWN_LINK : MENTION_OF_A_PAGE)).flatMap(({ 1: link, index }) => {
    const [name, anchor] = link!.split('#');
    const fault = faultOf(name ? path.join(isPage ? path.dirname(source) : root, name) : source, anchor);
    if (fault === undefined) return [];
    return { line: text.slice(0, index).split('\n').length, message: `the link to ${link} ${fault}` };
  });
}

function faultOf(target: string, anchor: string | undefined): string | undefined {
  if (!existsSync(target)) return 'names no file';
  if (anchor === undefined || !target.endsWith('.md')) return undefined;
  return anchorsOf(target).has(anchor) ? undefined : 'names no heading';
}

const anchorsByPage = new Map<string, ReadonlySet<string>>();

/** As GitHub makes them: in lower case, without punctuation, and with a number for a heading that is repeated. */
function anchorsOf(page: string): ReadonlySet<string> {
  const known = anchorsByPage.get(page);
  if (known) return known;
  const anchors = new Set<string>();
  for (const [, heading] of proseOf(readFileSync(page, 'utf8')).matchAll(/^#+ (.*)/gm)) {
    const words = heading!.toLowerCase().replace(/[^\p{L}\p{N}_ -]/gu, '');
    const plain = words.replaceAll(' ', '-');
    let anchor = plain;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${plain}-${repeat}`;
    anchors.add(anchor);
  }
  anchorsByPage.set(page, anchors);
  return anchors;
}
