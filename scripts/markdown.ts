export interface CodeBlock {
  readonly language: string;
  /** The name after `file=`, when the block is a file for later blocks. */
  readonly file?: string;
  /** With its last line end. */
  readonly text: string;
  /** The line of the opening fence, counted from 1. */
  readonly line: number;
  /** Where the text starts in the page. */
  readonly offset: number;
}

const FENCED_BLOCK = /^(`{3,})(.*)\n([^]*?)^\1$/gm;

/** The fenced blocks of a page that start at the margin. */
export function codeBlocksOf(page: string): CodeBlock[] {
  return Array.from(page.matchAll(FENCED_BLOCK), ({ 1: fence, 2: info, 3: text, index }) => ({
    language: info!.split(' ')[0]!,
    file: /\bfile=(\S+)/.exec(info!)?.[1],
    text: text!,
    line: page.slice(0, index).split('\n').length,
    offset: index + fence!.length + info!.length + 1,
  }));
}

/** A page with blank lines in place of its fenced blocks, so that every other line keeps its number. */
export function proseOf(page: string): string {
  return page.replace(FENCED_BLOCK, (block) => block.replace(/.+/g, ''));
}
