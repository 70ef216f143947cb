/** Builds the conditions that contents, patterns and sizes put on a text of the request. */
import type { Pcre } from '../../dsl/suricata/strings';
import type { RuleOption } from '../../model/firewall/stateful-rule';
import { shapeTestOf } from '../traffic/host-shapes';
import { compiles } from '../traffic/pattern';
import { plainTextsOf, splitLookAheads, type AnchoredText } from '../traffic/pattern-syntax';
import { describePieces, type Piece } from '../traffic/placement';
import { literalTest, lowerCase, type TextCondition, type TextField, type TextTest } from '../traffic/text-test';

/** The conditions for each sort of test on one buffer. They are exact, or undefined if the test cannot be decided. */
export interface Conditions {
  /** A content, with those that count from it. */
  contents(pieces: readonly Piece[], option: RuleOption): TextCondition[] | undefined;
  pattern(pcre: Pcre, option: RuleOption): TextCondition[] | undefined;
  length(shortest: number, longest: number, negated: boolean): TextCondition[] | undefined;
}

/** All that is known of a list of header names is that it starts with a line end. */
export const HEADER_NAME_CONDITIONS: Conditions = {
  contents: ([first]) => (first!.bytes === '\r\n' && !first!.atEnd ? [] : undefined),
  pattern: () => undefined,
  length: () => undefined,
};

export class TextConditions implements Conditions {
  /**
   * @param dotted Whether the tests see the text with a dot in front.
   * @param lowered Whether they see it in lower case.
   */
  constructor(
    private readonly field: TextField,
    private readonly dotted: boolean,
    private readonly lowered: boolean,
  ) {}

  public contents(pieces: readonly Piece[]): TextCondition[] {
    const { field, dotted, lowered } = this;
    const first = pieces[0]!;
    if (pieces.length === 1 && first.skip === 0 && (first.reach === undefined || isAtStart(first))) {
      return [this.plain(first, isAtStart(first))];
    }
    const anyCase = pieces.every((piece) => piece.anyCase);
    const test: TextTest = { field, relation: 'has', text: describePieces(pieces), pieces, anyCase, dotted, lowered };
    // The plain conditions add nothing to the meaning, but proofs and examples can work with them.
    const implied = pieces.filter(({ negated }) => !negated);
    return [
      ...implied.map((piece) => this.plain(piece, piece === first && isAtStart(piece))),
      { field, negated: false, anyOf: [test] },
    ];
  }

  public pattern({ negated, pattern, flags }: Pcre): TextCondition[] | undefined {
    const { field, dotted, lowered } = this;
    const shape = field === 'host' ? shapeTestOf(pattern, flags.includes('i'), { dotted, lowered }) : undefined;
    if (shape) return [{ field, negated, anyOf: [shape] }];
    const kept = flags.replace(/[^ims]/g, '');
    const text = kept ? `(?${kept})${pattern}` : pattern;
    if (!compiles(text)) return undefined;
    const matching = (source: string, ignoresCase: boolean): TextTest => ({
      field,
      relation: 'matches',
      text: source,
      anyCase: ignoresCase,
      dotted,
      lowered,
    });
    // A path may hold a line end, at which `.*` stops, but a host has none.
    const ahead = field === 'host' ? splitLookAheads(text) : undefined;
    if (!ahead?.anchored || ahead.required.length > 0) {
      return [{ field, negated, anyOf: [matching(text, kept.includes('i'))] }];
    }
    const anyCase = ahead.flags.includes('i');
    // Such a pattern only lists exceptions, and those are mostly names and endings.
    const anyOf = ahead.forbidden.flatMap(
      (part) =>
        plainTextsOf(part)?.flatMap((plain) => this.literal(plain, anyCase)) ??
        matching(`${ahead.flags}^(?:${part})`, anyCase),
    );
    return [{ field, negated: !negated, anyOf }];
  }

  public length(shortest: number, longest: number, negated: boolean): TextCondition[] {
    const { field, dotted } = this;
    const longer = (length: number): TextTest => ({
      field,
      relation: 'longer',
      text: String(length),
      anyCase: true,
      dotted,
    });
    return [{ field, negated, anyOf: [longer(shortest - 1)], unless: longest === Infinity ? [] : [longer(longest)] }];
  }

  private plain({ bytes, anyCase, negated, atEnd }: Piece, starts: boolean): TextCondition {
    const { field, dotted, lowered } = this;
    const anyOf = this.literal({ text: bytes, starts, ends: atEnd }, anyCase);
    if (!negated || !atEnd || starts) return { field, negated, anyOf };
    // The engine asks only whether the first occurrence is at the end, so an earlier one hides the ending.
    const earlier: TextTest = { field, relation: 'inside', text: bytes, anyCase, dotted, lowered };
    return { field, negated, anyOf, unless: [earlier] };
  }

  private literal({ text, starts, ends }: AnchoredText, anyCase: boolean): TextTest[] {
    const { field, dotted, lowered } = this;
    if (lowered && !anyCase && text !== lowerCase(text)) return [];
    const test = (atStart: boolean, part: string): TextTest =>
      literalTest(field, atStart ? (ends ? 'equals' : 'starts') : ends ? 'ends' : 'contains', part, anyCase || lowered);
    // `dotprefix` puts a dot before every text that is not empty, so a lone dot starts each such text and equals none.
    if (dotted && text === '.') {
      return !ends ? [{ field, relation: 'longer', text: '0', anyCase: true }] : starts ? [] : [test(false, text)];
    }
    const atDot = dotted && text.startsWith('.') ? [test(true, text.slice(1))] : [];
    return dotted && starts ? atDot : [...atDot, test(starts, text)];
  }
}

function isAtStart({ bytes, skip, reach }: Piece): boolean {
  return skip === 0 && reach === bytes.length;
}
