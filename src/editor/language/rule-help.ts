/** What the words of Suricata rules mean. Each text is Markdown. */
import { alternatives } from '../../base/wording';
import type { Keyword, KeywordRole } from '../../dsl/suricata/keywords/keyword';
import { PROTOCOLS } from '../../dsl/suricata/protocols';
import { KEYWORD_SUMMARIES } from './keyword-summaries';

/** The actions that AWS takes. */
export const ACTION_HELP: ReadonlyMap<string, string> = new Map([
  ['pass', 'Lets the packet through, and tries no further rule on it.'],
  ['drop', 'Blocks the packet silently, and writes an alert.'],
  ['reject', 'Blocks the packet, sends its sender a TCP reset, and writes an alert.'],
  ['alert', 'Writes an alert, and decides nothing.'],
]);

export const DIRECTION_HELP: ReadonlyMap<string, string> = new Map([
  ['->', 'Matches packets from the left side to the right, whichever of them opened the connection.'],
  ['<>', 'Matches packets in both directions between the two sides.'],
]);

export function protocolHelp(name: string): string | undefined {
  const protocol = PROTOCOLS.get(name);
  if (!protocol) return undefined;
  const { transports, applications } = protocol;
  if (!transports) return `IP${/[46]$/.test(name) ? `v${name.at(-1)}` : ''} packets, whatever they carry.`;
  const over = transports.map((transport) => transport.toUpperCase()).join(' or ');
  if (!applications) return `${over}, whatever it carries.`;
  return `An application protocol over ${over}. It matches only once the engine has detected it, so never a TCP handshake.`;
}

export const ROLE_NAMES: Readonly<Record<KeywordRole, string>> = {
  buffer: 'sticky buffer',
  transform: 'transform',
  modifier: 'content modifier',
  match: 'test',
  effect: 'effect',
  metadata: 'metadata',
};

const ROLE_HELP: Readonly<Partial<Record<KeywordRole, string>>> = {
  buffer: 'It is a sticky buffer: the payload tests after it, such as `content`, look there.',
  transform: 'It changes the sticky buffer before it, for the tests after it.',
  modifier: 'It applies to the `content` before it.',
};

export function keywordHelp(keyword: Keyword): string {
  const { name, aliases, role, buffer, protocols, side, once, awsOnly, value, argument } = keyword;
  const summary = KEYWORD_SUMMARIES.get(name);
  const movesContent = role === 'modifier' && buffer !== name;
  // The grammar of a value says what it wants when it is given nonsense.
  const form = summary === undefined && value !== 'none' ? argument?.('?')?.help : undefined;
  const facts = [
    summary,
    movesContent
      ? `Moves the \`content\` before it to \`${buffer}\`, which is the newer way to write it.`
      : ROLE_HELP[role],
    summary === undefined && role === 'match' && 'It is a test that narrows the rule.',
    form?.startsWith('write ') && `For its value, ${form.replace(/[<>*_[\]\\`]/g, '\\$&')}.`,
    protocols && `It is for ${asCode(protocols)}.`,
    side && `It is found only in what the ${side === 'to_server' ? 'client' : 'server'} sends.`,
    once && 'A rule may have it once.',
    awsOnly && 'Only Network Firewall has it.',
    aliases.length > 0 && `It is spelt ${asCode([name, ...aliases])}.`,
  ];
  return facts.filter(Boolean).join(' ');
}

function asCode(words: readonly string[]): string {
  return alternatives(words.map((word) => `\`${word}\``));
}
