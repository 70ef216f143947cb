import { Cidr } from '../../ip/cidr';
import { IpAddress } from '../../ip/ip-address';
import { IpSet } from '../../ip/ip-set';
import { failure, type Parsed, success } from '../../ip/parsed';
import { PortSet } from '../../ip/port-set';

/**
 * An address, CIDR or range as the engine reads it: host bits are dropped, a netmask may stand for a prefix length,
 * and a prefix length may have leading zeros.
 */
export function readAddressLiteral(text: string): Parsed<IpSet> {
  const parsed = IpSet.tryParse(withPrefixLength(text), { allowHostBits: true });
  return parsed.ok || !/\s/.test(text) ? parsed : missingComma(text);
}

/** The network and the host that a CIDR with host bits set may mean. Undefined for any other text. */
export function hostBitsIn(text: string): { message: string; help: string; network: string } | undefined {
  if (!text.includes('/')) return undefined;
  const cidr = withPrefixLength(text);
  const strict = Cidr.tryParse(cidr);
  if (strict.ok || strict.reason !== 'host-bits') return undefined;
  return { message: strict.message, help: strict.help, network: Cidr.parse(cidr, { allowHostBits: true }).toString() };
}

/** The engine copies a port or a range into a buffer that holds this many characters. */
const LONGEST_PORT = 15;

/** A port or a range (`80:90`, `1024:`, `:1023`) as the engine reads it. */
export function readPortLiteral(text: string): Parsed<PortSet> {
  const dashed = /^(\d+) ?- ?(\d+)$/.exec(text);
  if (dashed) return failure('malformed', text, 'is not a port range to Suricata', `write ${dashed[1]}:${dashed[2]}`);
  if (text === ':') return success(PortSet.ALL);
  const parsed = PortSet.tryParse(text.slice(0, LONGEST_PORT).replace(/(^|:)[ \t]*(?:\+|-(?=0+(:|$)))?(?=\d)/g, '$1'));
  if (parsed.ok && text.length > LONGEST_PORT) {
    return failure('malformed', text, 'is too long', 'drop the leading zeros');
  }
  return parsed.ok || !/\d\s+\d/.test(text) ? parsed : missingComma(text);
}

function missingComma(text: string): Parsed<never> {
  return failure('malformed', text, 'holds a blank', "part the members of a list with ','");
}

function withPrefixLength(text: string): string {
  const slash = text.indexOf('/');
  if (slash < 0) return text;
  const [address, suffix] = [text.slice(0, slash), text.slice(slash + 1)];
  const ipv6 = address.includes(':');
  if ((ipv6 ? /^[ \t]*(\+?\d{1,9}|-0+)$/ : /^\d{1,9}$/).test(suffix)) return `${address}/${Math.abs(Number(suffix))}`;
  const mask = IpAddress.tryParse(suffix);
  if (ipv6 || !mask.ok || mask.value.version !== 4) return text;
  const ones = /^(1*)0*$/.exec(mask.value.value.toString(2).padStart(32, '0'))?.[1];
  return ones === undefined ? text : `${address}/${ones.length}`;
}
