import type { Located } from '../../base/source';
import type { Claim, Expectation } from '../../model/firewall/claim';
import type { NamedSet } from '../../model/firewall/named-set';
import type { Endpoint, Sentence, Traffic } from '../../model/firewall/sentence';
import type { SetExpression, SetLeaf } from '../../model/firewall/set-expression';
import { printSetExpression } from '../suricata/print';
import { KEYWORDS } from './grammar';
import { ANY, type NameParts } from './names';
import { partsOf, type SetKind } from './sets';
import { isBarePlace, setNameIn } from './values';

/** A sentence on one line, with the names of its sets. Parsing it gives the same sentence. */
export function printSentence({ action, traffic, unless, tcpFlags, message, sid, log }: Sentence): string {
  const words = [action.value, printTraffic(traffic)];
  if (unless) words.push('unless', listed(unless));
  if (tcpFlags) {
    const { flags, masks } = tcpFlags.value;
    words.push('flags', flags.join(', ').toLowerCase() || 'none');
    if (masks.length > 0) words.push('of', masks.join(', ').toLowerCase());
  }
  if (log) words.push('log');
  if (message) words.push('message', JSON.stringify(message.value));
  if (sid) words.push('sid', String(sid.value));
  return words.join(' ');
}

/** A phrase on one line, with the names of its sets, and without the parts that are `any`. */
export function printTraffic(traffic: Traffic): string {
  const { protocols, from, to, hosts, exceptHosts = [], categories } = traffic.written ?? traffic;
  const words = [listed(protocols), ...printEndpoint('from', from), ...printEndpoint('to', to)];
  if (hosts.length + exceptHosts.length > 0) {
    words.push('host', printNames({ members: hosts, exceptions: exceptHosts }));
  }
  if (categories) {
    const names = categories.map(({ value }) => (setNameIn(value) === undefined ? `"${value}"` : value));
    words.push('category', names.join(', '));
  }
  return words.join(' ');
}

export function printClaim({ traffic, unless, atSyn, ifClean }: Claim): string {
  const words = [printTraffic(traffic)];
  if (unless.length > 0) words.push('unless', unless.map(printTraffic).join(' or '));
  if (atSyn) words.push('at syn');
  if (ifClean) words.push('if clean');
  return words.join(' ');
}

export function printExpectation({ verdict, claim }: Expectation): string {
  return `expect ${verdict.value} ${printClaim(claim)}`;
}

export function printNamedSet(set: NamedSet): string {
  return `let ${set.name.value} = ${printNames(set)}`;
}

/** The name of a place as an item of an endpoint: in quotes where it needs them. */
function printPlace(name: string): string {
  const isKeyword = [ANY, ...KEYWORDS].includes(name.toLowerCase());
  return isBarePlace(name) && !isKeyword ? name : JSON.stringify(name);
}

function printEndpoint(keyword: string, { addresses, countries, ports }: Endpoint): string[] {
  const narrowed = [
    ...(countries ? ['country', printNames(countries)] : []),
    ...(ports.kind === 'any' ? [] : ['port', printSet(ports, 'port')]),
  ];
  return addresses.kind === 'any' && narrowed.length === 0
    ? []
    : [keyword, printSet(addresses, 'address'), ...narrowed];
}

function printSet(expression: SetExpression, kind: SetKind): string {
  const printLeaf = (leaf: SetLeaf): string => {
    if (leaf.kind === 'place') return printPlace(leaf.name);
    return kind === 'port' && leaf.kind === 'literal' ? leaf.text.replace(':', '-') : printSetExpression(leaf);
  };
  const { members, exceptions } = partsOf(expression);
  const held = members.map(printLeaf).join(', ');
  return exceptions.length > 0 ? `${held} except ${exceptions.map(printLeaf).join(', ')}` : held;
}

function printNames({ members, exceptions }: NameParts): string {
  return (listed(members) || ANY) + (exceptions.length > 0 ? ` except ${listed(exceptions)}` : '');
}

function listed(items: readonly Located<string>[]): string {
  return items.map(({ value }) => value).join(', ');
}
