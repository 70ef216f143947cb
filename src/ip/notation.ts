import { failure, success, type Parsed } from './parsed';

const GROUPS = /^[\da-f]{1,4}(:[\da-f]{1,4}){0,7}$/i;

export function parseIpv4(text: string): Parsed<number> {
  const value = ipv4ValueOf(text);
  if (value >= 0) return success(value);
  if (!/^\d+(\.\d+){3}$/.test(text)) {
    const help = 'write four numbers with dots, such as 10.0.0.1, or an IPv6 address, such as 2001:db8::1';
    return failure('malformed', text, 'is not an IP address', help);
  }
  const numbers = text.split('.').map(Number);
  return numbers.some((octet) => octet > 255)
    ? failure('out-of-range', text, 'has a number above 255', 'write each of the four numbers from 0 to 255')
    : failure(
        'leading-zero',
        text,
        'has a leading zero, which some programs read as octal',
        `write ${numbers.join('.')}`,
      );
}

const [DOT, ZERO] = [0x2e, 0x30];

/** The address that the text has before `end`, or -1. A loop, because lists of a million addresses pass through here. */
export function ipv4ValueOf(text: string, end = text.length): number {
  let value = 0;
  let dots = 0;
  let octet = -1;
  for (let index = 0; index < end; index++) {
    const code = text.charCodeAt(index);
    if (code === DOT && octet >= 0) {
      value = (value + octet) * 256;
      octet = -1;
      dots++;
    } else if (code >= ZERO && code <= ZERO + 9 && octet !== 0) {
      octet = Math.max(octet, 0) * 10 + code - ZERO;
      if (octet > 255) return -1;
    } else {
      return -1;
    }
  }
  return dots === 3 && octet >= 0 ? value + octet : -1;
}

export function formatIpv4(value: number): string {
  return `${value >>> 24}.${(value >>> 16) & 255}.${(value >>> 8) & 255}.${value & 255}`;
}

export function parseIpv6(text: string): Parsed<bigint> {
  if (text.includes('%')) {
    return failure('zone', text, 'has a zone, which means something on one host only', "remove the '%' and the zone");
  }
  let hex = text;
  const tail = text.slice(text.lastIndexOf(':') + 1);
  if (/^\d+(\.\d+){3}$/.test(tail)) {
    const embedded = parseIpv4(tail);
    if (!embedded.ok) return embedded;
    hex = `${text.slice(0, -tail.length)}${(embedded.value >>> 16).toString(16)}:${(embedded.value & 0xffff).toString(16)}`;
  }
  const groups = groupsOf(hex);
  if (!groups) {
    const help = "write eight groups of up to four hex digits, with at most one '::' for groups of zeros";
    return failure('malformed', text, 'is not an IPv6 address', help);
  }
  return success(BigInt(`0x${groups.map((group) => group.padStart(4, '0')).join('')}`));
}

/**
 * The eight groups, with the zeros that `::` stands for. ip-num is not asked, because its validator lets through text
 * that no router takes, and is slow to start.
 */
function groupsOf(hex: string): string[] | undefined {
  const halves = hex.split('::');
  if (halves.length > 2 || !halves.every((half) => half === '' || GROUPS.test(half))) return undefined;
  const [before = [], after] = halves.map((half) => (half === '' ? [] : half.split(':')));
  if (!after) return before.length === 8 ? before : undefined;
  const zeros = 8 - before.length - after.length;
  return zeros > 0 ? [...before, ...new Array<string>(zeros).fill('0'), ...after] : undefined;
}

export function formatIpv6(value: bigint): string {
  return ipv6Utils().collapseIPv6Number(value.toString(16).padStart(32, '0').match(/.{4}/g)!.join(':'));
}

type Ipv6Utils = typeof import('ip-num/dist/src/IPv6Utils');
let loaded: Ipv6Utils | undefined;

/** Loaded on first use, because most runs print no IPv6 address. */
function ipv6Utils(): Ipv6Utils {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (loaded ??= require('ip-num/dist/src/IPv6Utils') as Ipv6Utils);
}
