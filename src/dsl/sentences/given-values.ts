/** Turns what code gives into words of the grammar. CDK objects are known by their shape, so that no CDK is loaded. */
import { InputError } from '../../base/errors';
import { quote } from '../../base/render';
import { digestOf } from '../../base/sha256';
import { Cidr } from '../../ip/cidr';
import { IpAddress } from '../../ip/ip-address';
import { IpRange } from '../../ip/ip-range';
import { IpSet, type IpSetLike } from '../../ip/ip-set';
import { PortSet, type PortSetLike } from '../../ip/port-set';
import { TRANSPORTS_OF } from './vocabulary';

/**
 * Addresses as text or from `cdk-rulekit/ip`, or what a CDK app holds: a VPC or a subnet, which stands for its first
 * IPv4 range; the result of `selectSubnets`; an `ec2.Peer` of addresses; or a prefix list.
 */
export type AddressesLike =
  | IpSetLike
  | { readonly vpcCidrBlock: string }
  | { readonly ipv4CidrBlock: string }
  | { readonly subnets: readonly { readonly ipv4CidrBlock: string }[] }
  | { toIngressRuleConfig(): unknown };

/** Ports as text, as numbers or from `cdk-rulekit/ip`, or an `ec2.Port`. */
export type PortsLike = PortSetLike | { toRuleJson(): unknown };

/** A prefix list that `@name` stands for. The group that gets the sentence declares the reference. */
export interface PrefixListReference {
  readonly name: string;
  readonly id: string;
  /** Absent where only the ID was given, which is then taken for one of the group's account and Region. */
  readonly arn?: string;
}

export interface GivenWords {
  readonly words: readonly string[];
  readonly prefixLists: readonly PrefixListReference[];
}

/** The members of CDK objects that are read. Any may be missing. */
interface CdkObject {
  readonly vpcCidrBlock?: string;
  readonly ipv4CidrBlock?: string;
  readonly subnets?: readonly unknown[];
  readonly prefixListRef?: { readonly prefixListArn?: string };
  readonly node?: { readonly id: string; readonly path: string };
  toIngressRuleConfig?(): { cidrIp?: string; cidrIpv6?: string; sourcePrefixListId?: string };
  toRuleJson?(): { ipProtocol: string; fromPort?: number; toPort?: number };
}

/**
 * Each value becomes whole words of the grammar, so none can add a clause or a sentence of its own.
 *
 * @param method - names the call in a message
 */
export function wordsOf(values: readonly unknown[], method: string): GivenWords {
  const prefixLists: PrefixListReference[] = [];
  const ranges = new Set<string>();
  const read = (value: unknown): string[] => {
    if (value instanceof IpSet || value instanceof PortSet) return value.toJSON();
    if (value instanceof Cidr || value instanceof IpAddress || value instanceof IpRange) return [value.toString()];
    if (typeof value !== 'object' || value === null) return [wordOf(value, method)];
    if ('from' in value && 'to' in value) return read(`${value.from}-${value.to}`);
    const given: CdkObject = value;
    if ('vpcCidrBlock' in value) return read(given.vpcCidrBlock);
    if ('ipv4CidrBlock' in value) return read(given.ipv4CidrBlock);
    if (Array.isArray(given.subnets)) return given.subnets.flatMap(read);
    if (given.toRuleJson) {
      // The same port may be given once for TCP and once for UDP.
      const range = rangeOf(given, method);
      if (ranges.has(range)) return [];
      ranges.add(range);
      return read(range);
    }
    if (!given.toIngressRuleConfig) return [wordOf(value, method)];
    const { cidrIp, cidrIpv6, sourcePrefixListId: id } = given.toIngressRuleConfig();
    if (cidrIp ?? cidrIpv6) return read(cidrIp ?? cidrIpv6);
    if (id === undefined) {
      throw new InputError(`${method}() was given a security group, which a firewall cannot see; give its subnets`);
    }
    const name = referenceNameOf(id, given, method);
    prefixLists.push({ name, id, arn: given.prefixListRef?.prefixListArn });
    return [`@${name}`];
  };
  return { words: values.flat().flatMap(read), prefixLists };
}

function wordOf(value: unknown, method: string): string {
  if (typeof value !== 'string' && typeof value !== 'number') {
    throw new InputError(
      `${method}() was given ${value ? `a value of type ${typeof value}` : value}; give it a string`,
    );
  }
  const word = String(value);
  if (word !== '' && !/[\s,"]|#(?!\{Token\[)/.test(word)) return word;
  throw new InputError(`${method}() was given ${quote(word)}, which is not one value; pass each as its own argument`);
}

/** Sids are derived from the name, so it comes from the ID or the construct's path, and never from a token's text. */
function referenceNameOf(id: string, { node }: CdkObject, method: string): string {
  if (/^pl-\w{1,29}$/.test(id)) return id.replace('-', '_');
  if (node) {
    // AWS wants a letter first.
    const stem = node.id.replace(/\W/g, '').replace(/^(?![a-z])/i, 'pl_');
    return `${stem.slice(0, 23)}_${digestOf(node.path).slice(0, 8)}`;
  }
  throw new InputError(
    `${method}() was given a prefix list by an ID that is not known before deployment; pass the PrefixList itself`,
  );
}

function rangeOf(port: CdkObject, method: string): string {
  const { ipProtocol, fromPort, toPort } = port.toRuleJson!();
  if (ipProtocol === '-1') return 'any';
  if (ipProtocol === 'tcp' || ipProtocol === 'udp') {
    return fromPort === toPort ? `${fromPort}` : `${fromPort}:${toPort}`;
  }
  throw new InputError(`${method}() was given ${quote(String(port))}, which has no ports; use icmp() or protocol()`);
}

/**
 * An `ec2.Port` names a protocol too, but a sentence's ports hold for all of its protocols.
 *
 * @throws InputError if the sentence would match a port over a protocol that was not given for it, or never match one.
 */
export function checkPortProtocols(values: readonly unknown[], protocols: readonly string[], method: string): void {
  const carriers = new Set(
    protocols.flatMap((name) => (name === 'ip' ? ['tcp', 'udp'] : (TRANSPORTS_OF[name] ?? name))),
  );
  const ports = (values.flat() as (CdkObject | undefined)[]).flatMap((value) =>
    value?.toRuleJson ? { protocol: value.toRuleJson().ipProtocol, range: rangeOf(value, method), value } : [],
  );
  const given = new Set(ports.map(({ protocol, range }) => `${protocol} ${range}`));
  for (const { protocol, range, value } of ports.filter((port) => port.protocol !== '-1')) {
    if (carriers.has(protocol) && [...carriers].every((carrier) => given.has(`${carrier} ${range}`))) continue;
    throw new InputError(
      `${method}() was given ${quote(String(value))} for ${protocol} alone, but the rule is about ${[...carriers].join(' and ')}; ` +
        'give the number itself, or change the protocol of the rule',
    );
  }
}
