import type { Code } from '../../base/codes';
import type { Diagnostic } from '../../base/diagnostic';
import { quote } from '../../base/render';
import type { Located, Span } from '../../base/source';
import { closest, didYouMean } from '../../base/suggest';
import { IpSet } from '../../ip/ip-set';
import { PortSet } from '../../ip/port-set';
import { CATEGORIES } from '../../model/firewall/categories';
import { COUNTRY_CODES, helpForCountry } from '../../model/firewall/countries';
import { ADDRESS_AS_HOST, NO_HOST_NAME } from '../../model/firewall/sentence';
import type { SetLeaf } from '../../model/firewall/set-expression';
import { hostBitsIn } from '../suricata/literals';
import type { Word } from './grammar';
import { ANY } from './names';
import type { SetKind } from './sets';
import { HIGHEST_SID, PROTOCOLS } from './vocabulary';

/** The placeholders that may stand in a sentence: those with no character that means anything in a rule. */
const PLACEHOLDER = String.raw`[$#]\{Token\[[\w.:-]{1,240}\]\}|\$\{[\w.:/-]{1,256}\}|-1\.\d{10,16}e\+289`;
const PLACEHOLDERS = new RegExp(`(${PLACEHOLDER})`);
const PORT_RANGE = new RegExp(String.raw`^(\d{1,5}|${PLACEHOLDER})(?:[-:](\d{1,5}|${PLACEHOLDER}))?$`);

/** What to write for a protocol that sentences have no name for. Spelling alone would suggest a wrong one. */
const PROTOCOL_SYNONYMS = new Map(
  Object.entries({
    any: 'ip',
    all: 'ip',
    https: 'tls',
    ssl: 'tls',
    http3: 'quic',
    smtp: 'tcp to any port 25',
    ftp: 'tcp to any port 21',
    gre: '47',
    esp: '50',
    sctp: '132',
  }),
);

const LONGEST_NAME = 253;
const LONGEST_LABEL = 63;

/** The two ends of a port or a range, of which either may be a placeholder. */
export function endsOfPortRange(text: string): readonly [string, string] | undefined {
  const [, first, last] = PORT_RANGE.exec(text) ?? [];
  return first === undefined ? undefined : [first, last ?? first];
}

/** The text with `standIn` in the place of each placeholder. */
function mask(text: string, standIn: string): string {
  return text
    .split(PLACEHOLDERS)
    .map((part, index) => (index % 2 === 1 ? standIn : part))
    .join('');
}

/** Turns words into values, and collects what is wrong with them. A wrong word gives `undefined`. */
export class ValueReader {
  public readonly diagnostics: Diagnostic[] = [];
  public failed = false;

  /** @param takesPlaces - whether a name may stand among addresses, as in a claim about a network */
  constructor(private readonly takesPlaces = false) {}

  public error(span: Span, message: string, help: string, code: Code = 'invalid-sentence'): undefined {
    this.diagnostics.push({ code, severity: 'error', span, message, help });
    this.failed = true;
    return undefined;
  }

  public protocol({ value, span }: Word): Located<string> | undefined {
    const name = value.toLowerCase();
    if (PROTOCOLS.includes(name)) return { value: name, span };
    if (/^(0|[1-9]\d{0,2})$/.test(name) && Number(name) <= 255) {
      return { value: { 6: 'tcp', 17: 'udp' }[name] ?? name, span };
    }
    const meant = PROTOCOL_SYNONYMS.get(name);
    const otherwise = `write one of ${PROTOCOLS.join(', ')}, or a number up to 255`;
    const help = meant ? `did you mean '${meant}'?` : didYouMean(name, PROTOCOLS, otherwise);
    return this.error(span, `${quote(value)} is not a protocol of sentences`, help);
  }

  public leaf(word: Word, kind: SetKind): SetLeaf | undefined {
    const { value, span } = word;
    if (value.toLowerCase() === 'any') return { kind: 'any', span };
    if (kind === 'address' && isPlace(value)) return this.place(word);
    if (value.startsWith('"')) return this.error(span, 'a port has no quotes', `write ${quote(value.slice(1, -1))}`);
    if (value.startsWith('!')) {
      return this.error(span, "a sentence has no '!'", `write ${quote(`any except ${value.slice(1)}`)}`);
    }
    if (/^\[|\]$/.test(value)) return this.error(span, 'a list has no brackets', 'part its items with commas alone');
    if (PLACEHOLDERS.test(value)) return this.unknown(word, kind);
    if (/^[$@]/.test(value)) return this.named(word, kind);
    return kind === 'address' ? this.address(word) : this.port(word);
  }

  private place(word: Word): SetLeaf | undefined {
    const name = word.value.startsWith('"') ? this.text(word, 'name')?.value : word.value;
    if (name === undefined) return undefined;
    if (IpSet.tryParse(name).ok) return this.error(word.span, 'an address has no quotes', `write ${quote(name)}`);
    if (name.trim() === '') return this.error(word.span, 'the name is empty', 'name a resource, or write an address');
    if (this.takesPlaces) return { kind: 'place', name, span: word.span };
    const { message, help } = misplacedPlace(name);
    return this.error(word.span, message, help);
  }

  /** `$NAME` among hosts, countries or categories, where it can only be a named set. */
  private setName(word: Word): Located<string> | undefined {
    return this.named(word, 'address') && word;
  }

  private unknown({ value, span }: Word, kind: SetKind): SetLeaf | undefined {
    if (kind === 'address' && value.length <= 600 && /^[\da-f.:/]+$/i.test(mask(value, '0'))) {
      return { kind: 'unknown', text: value, span };
    }
    const ends = kind === 'port' ? endsOfPortRange(value) : undefined;
    if (ends?.every((end) => !(Number(end) > 65535))) {
      return { kind: 'unknown', text: ends[0] === ends[1] ? ends[0] : ends.join(':'), span };
    }
    const message = `${quote(value)} is no ${kind}, whatever its placeholder stands for`;
    return this.error(span, message, `let the placeholder stand for the whole ${kind}`);
  }

  private named({ value, span }: Word, kind: SetKind): SetLeaf | undefined {
    const name = value.slice(1);
    if (!/^\w{1,32}$/.test(name)) {
      return this.error(span, `${quote(value)} is not a valid name`, 'use 1 to 32 letters, digits and underscores');
    }
    if (value.startsWith('$')) return { kind: 'variable', name, span };
    if (kind === 'address') return { kind: 'reference', name, span };
    return this.error(span, `${quote(value)} refers to addresses, not ports`, `use a port variable, such as $${name}`);
  }

  private address({ value, span }: Word): SetLeaf | undefined {
    const parsed = IpSet.tryParse(value);
    if (parsed.ok) return { kind: 'literal', text: value, span };
    const hostBits = parsed.reason === 'host-bits' ? hostBitsIn(value) : undefined;
    if (hostBits) {
      const { message, help, network } = hostBits;
      const fix = { span, text: network };
      this.diagnostics.push({ code: 'host-bits-set', severity: 'warning', span, message, help, fix });
      return { kind: 'literal', text: value, span };
    }
    const misplaced = helpForMisplaced(value);
    return misplaced
      ? this.error(span, `${quote(value)} is not an IP address`, misplaced)
      : this.error(span, parsed.message, parsed.help);
  }

  private port({ value, span }: Word): SetLeaf | undefined {
    const parsed = PortSet.tryParse(value);
    if (!parsed.ok) return this.error(span, parsed.message, parsed.help);
    return { kind: 'literal', text: parsed.value.toString().replace('-', ':'), span };
  }

  public host(word: Word): Located<string> | undefined {
    const { value, span } = word;
    if (setNameIn(value) !== undefined) return this.setName(word);
    if ([ANY, ADDRESS_AS_HOST, NO_HOST_NAME].includes(value.toLowerCase())) return { value: value.toLowerCase(), span };
    const fault = faultOfHost(mask(value, 'x'));
    if (fault) return this.error(span, `${quote(value)} ${fault[0]}`, fault[1]);
    if (value.includes('#')) {
      return this.error(span, 'a list that is known only at deployment cannot give hosts', 'name each host on its own');
    }
    if (value.length > 600) return this.error(span, 'the name has too many placeholders', 'join them into one');
    const parts = value.split(PLACEHOLDERS).map((part, index) => (index % 2 === 1 ? part : part.toLowerCase()));
    return { value: parts.join(''), span };
  }

  public country(word: Word): Located<string> | undefined {
    const { value, span } = word;
    if (setNameIn(value) !== undefined) return this.setName(word);
    if (value.toLowerCase() === ANY) return { value: ANY, span };
    const name = value.replace(/^"|"$/g, '');
    if (COUNTRY_CODES.has(name.toUpperCase())) return { value: name.toUpperCase(), span };
    const message = `${quote(name)} is not an ISO 3166-1 alpha-2 country code`;
    return this.error(span, message, helpForCountry(name), 'unknown-country');
  }

  public category(word: Word): Located<string> | undefined {
    const { value, span } = word;
    if (setNameIn(value) !== undefined) return this.setName(word);
    const name = value.replace(/^"|"$/g, '').trim();
    const listed = CATEGORIES.find((category) => category.toLowerCase() === name.toLowerCase());
    if (listed) return { value: listed, span };
    const meant =
      closest(name, CATEGORIES) ?? CATEGORIES.find((each) => each.toLowerCase().includes(name.toLowerCase()));
    const help =
      meant && name ? `did you mean "${meant}"?` : 'use a category that AWS lists, such as "Malware" or "Gambling"';
    const message = `${quote(name)} is not a known category`;
    if (!/^[a-z][a-z\d -]{0,99}$/i.test(name) || name.toLowerCase() === ANY) return this.error(span, message, help);
    // AWS may have added it since, so the sentence stands.
    this.diagnostics.push({ code: 'unknown-category', severity: 'warning', span, message, help });
    return { value: name, span };
  }

  /** What stands between double quotes, which has the escapes of a JSON string. */
  public text({ value, span }: Word, what: string): Located<string> | undefined {
    try {
      return { value: JSON.parse(value.replaceAll('\t', '\\t')) as string, span };
    } catch {
      const help = String.raw`write a backslash as \\, a quote as \" and a control character as in \u001b`;
      return this.error(span, `the ${what} has a stray backslash or a control character`, help);
    }
  }

  public sid({ value, span }: Word): Located<number> | undefined {
    if (/^[1-9]\d*$/.test(value) && Number(value) <= HIGHEST_SID) return { value: Number(value), span };
    const help = `write a number from 1 to ${HIGHEST_SID}, or leave it out to get one that stays the same`;
    return this.error(span, `${quote(value)} is not a sid`, help);
  }
}

/** The name of the set that an item among hosts, countries or categories stands for. `${…}` is a placeholder. */
export function setNameIn(text: string): string | undefined {
  return text[0] === '$' && text[1] !== '{' ? text.slice(1) : undefined;
}

/** A word, a path with slashes or a Terraform address. No address looks like one, since IPv6 has colons. */
const BARE_PLACE = /^[\p{L}_](?:[\p{L}\p{N}_./-]|\[\d+\]|\["[^"\r\n]{0,256}"\])*$/u;

export function isBarePlace(text: string): boolean {
  return text.length <= 1000 && BARE_PLACE.test(text);
}

function isPlace(text: string): boolean {
  return text.startsWith('"') || isBarePlace(text);
}

/** What to say of a place where only addresses can stand. */
function misplacedPlace(name: string): { message: string; help: string } {
  const addresses = name.toLowerCase() === 'internet' ? "'any except 10.0.0.0/8' or '$EXTERNAL_NET'" : 'its addresses';
  const ofPlaces = `write ${addresses}; a place can be named only in a claim that is checked with --network`;
  return { message: `${quote(name)} is not an IP address`, help: helpForMisplaced(name) ?? ofPlaces };
}

function helpForMisplaced(text: string): string | undefined {
  if (/^\d+$/.test(text)) return `for a port, write 'any port ${text.slice(0, 10)}'`;
  const [, address, port] = /^((?:\d+\.){3}\d+):(\d+)$/.exec(text) ?? [];
  if (address) return `write ${quote(`${address} port ${port}`)}`;
  if (/^[A-Z][A-Z_]+$/.test(text)) return `for a named set or a variable, write ${quote(`$${text}`)}`;
  if (/^[a-z\d.*-]+\.[a-z]{2,}$/i.test(text)) return `for a name, write ${quote(`host ${text}`)} with tls, http or dns`;
  return undefined;
}

function faultOfHost(name: string): readonly [cause: string, help: string] | undefined {
  const bare = name.replace(/^\./, '');
  if (bare.length > LONGEST_NAME) return ['is too long', `a host name has at most ${LONGEST_NAME} characters`];
  if (name.startsWith('"')) return ['is in quotes', 'write a host name bare'];
  if (name.startsWith('@')) return ['cannot give hosts', "a reference holds addresses; name hosts with 'let'"];
  if (name.startsWith('<')) return ['is not a kind of host', `write ${ADDRESS_AS_HOST} or ${NO_HOST_NAME}`];
  if (bare === '*') return ['has a wildcard', "write 'any', or leave 'host' out"];
  if (name.startsWith('.*.')) return ['starts with a star', `write ${quote(name.slice(2))}, or name the first label`];
  if (name.startsWith('*.')) {
    return ['has a wildcard', `write ${quote(name.slice(1))}, which matches the name itself and its subdomains`];
  }
  if (/[/:]/.test(name)) return ['is not a host name alone', "leave out the scheme and path; a port goes after 'port'"];
  if (bare.length > 1 && name.endsWith('.')) return ['ends with a dot', `write ${quote(name.slice(0, -1))}`];
  const ascii = /[^\0-\x7f]/.test(bare) ? asciiFormOf(bare) : '';
  if (ascii) return ['is not in the ASCII form that clients send', `write ${quote(name.replace(bare, () => ascii))}`];
  if (/[^.]\*|\*[^.]/.test(bare)) {
    return ['has a star within a label', "a star stands for one whole label, as in 'ssm.*.amazonaws.com'"];
  }
  if (bare.split('.').every((label) => /^[\w*-]+$/.test(label) && label.length <= LONGEST_LABEL)) return undefined;
  return ['is not a host name', `write labels of 1 to ${LONGEST_LABEL} letters, digits and hyphens, parted by dots`];
}

/** An international name in Punycode, or an empty text if it is no name at all. */
function asciiFormOf(name: string): string {
  try {
    return new URL(`http://${name}`).hostname;
  } catch {
    return '';
  }
}
