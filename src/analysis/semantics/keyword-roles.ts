/** What the engine's keyword table says, as far as evaluation needs it. */
import type { RuleOption } from '../../dsl/model/stateful-rule';
import type { KeywordRole } from '../engine/keywords/keyword';
import { KEYWORDS } from '../engine/keywords/table';
import { PROTOCOLS } from '../engine/protocols';

/** Keywords that do something when a rule matches, but neither narrow it nor change what it decides. */
const HARMLESS = new Set(['tag', 'nfq_set_mark']);

/** Undefined for a keyword that the engine does not have. */
export function roleOf({ keyword, value = '' }: RuleOption): KeywordRole | undefined {
  if (HARMLESS.has(keyword) || (keyword === 'flowbits' && !value.startsWith('is'))) return 'metadata';
  return KEYWORDS.get(keyword)?.role;
}

/** The application protocols in whose messages a keyword looks. Empty if it is not tied to any. */
export function protocolsOfKeyword({ keyword }: RuleOption): readonly string[] {
  return KEYWORDS.get(keyword)?.protocols ?? [];
}

export function isAppProtocol(name: string): boolean {
  return PROTOCOLS.get(name)?.applications !== undefined;
}
