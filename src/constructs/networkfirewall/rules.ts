import type { CfnRuleGroup } from 'aws-cdk-lib/aws-networkfirewall';
import { unlessEmpty } from '../core/optional';
import { requireProps } from '../core/refusal';
import type { StatefulStandardAction, StatelessStandardAction } from './actions';
import { requireFixedList, requireList } from './lists';

export interface StatelessRuleProps {
  /** One standard action, and any of the group's custom actions. */
  readonly actions: (StatelessStandardAction | string)[];

  /**
   * CIDRs.
   *
   * @default - any; if `destinations` is left out too, `0.0.0.0/0` and `::/0`, because AWS wants one of the two lists
   */
  readonly sources?: string[];

  /**
   * CIDRs.
   *
   * @default - any
   */
  readonly destinations?: string[];

  /**
   * Needs `protocols` to be 6 (TCP), 17 (UDP) or both.
   *
   * @default - any
   */
  readonly sourcePorts?: CfnRuleGroup.PortRangeProperty[];

  /**
   * Needs `protocols` to be 6 (TCP), 17 (UDP) or both.
   *
   * @default - any
   */
  readonly destinationPorts?: CfnRuleGroup.PortRangeProperty[];

  /**
   * IP protocol numbers.
   *
   * @default - any
   */
  readonly protocols?: number[];

  /**
   * Needs `protocols` to be 6 (TCP).
   *
   * @default - any
   */
  readonly tcpFlags?: CfnRuleGroup.TCPFlagFieldProperty[];
}

/** A rule that judges each packet on its own. It can be in several groups. */
export class StatelessRule {
  /** The rule as the L1 takes it. */
  public readonly resource: CfnRuleGroup.RuleDefinitionProperty;

  constructor(props: StatelessRuleProps) {
    requireProps('StatelessRule', props, 'actions');
    const { actions, sources, destinations, sourcePorts, destinationPorts, protocols, tcpFlags } = props;
    // A list that is given but empty, such as a block list with nothing in it yet, must not come to mean every address.
    const hasAddress = sources !== undefined || destinations !== undefined;
    this.resource = {
      actions,
      matchAttributes: {
        sources: addresses('sources', hasAddress ? sources : ['0.0.0.0/0', '::/0']),
        destinations: addresses('destinations', destinations),
        sourcePorts,
        destinationPorts,
        protocols,
        tcpFlags,
      },
    };
  }
}

function addresses(name: string, cidrs: string[] = []): CfnRuleGroup.AddressProperty[] | undefined {
  return unlessEmpty(requireFixedList(name, cidrs).map((addressDefinition) => ({ addressDefinition })));
}

/** Which way round a 5-tuple rule matches. */
export enum Stateful5TupleDirection {
  /** From the source to the destination, and the reverse. A pass then lets either side open connections. */
  ANY = 'ANY',
  /** From the source to the destination. */
  FORWARD = 'FORWARD',
}

export interface Stateful5TupleRuleProps {
  /** What to do with the traffic that matches. */
  readonly action: StatefulStandardAction | string;

  /**
   * Such as `TCP`, `UDP` or `TLS`.
   *
   * @default 'IP'
   */
  readonly protocol?: string;

  /**
   * A CIDR, a `$VARIABLE`, an `@REFERENCE`, or a list of them in brackets.
   *
   * @default 'ANY'
   */
  readonly source?: string;

  /**
   * A port, a range such as `1990:1994`, a `$VARIABLE`, or a list of them in brackets.
   *
   * @default 'ANY'
   */
  readonly sourcePort?: string;

  /**
   * Whether the rule also matches with its two sides swapped.
   *
   * @default Stateful5TupleDirection.ANY
   */
  readonly direction?: Stateful5TupleDirection | string;

  /**
   * In the forms that `source` takes.
   *
   * @default 'ANY'
   */
  readonly destination?: string;

  /**
   * In the forms that `sourcePort` takes.
   *
   * @default 'ANY'
   */
  readonly destinationPort?: string;

  /**
   * Suricata options, with the quotes of `msg` and `content` written out. Without a `sid`, the group allocates one.
   *
   * @default - none
   */
  readonly ruleOptions?: CfnRuleGroup.RuleOptionProperty[];
}

/** A 5-tuple rule as the L1 takes it, with no token for a whole part. */
export interface Stateful5TupleRuleResource {
  /** What to do with the traffic that matches. */
  readonly action: string;
  /** The protocol, the addresses, the ports and the direction. */
  readonly header: CfnRuleGroup.HeaderProperty;
  /** The Suricata options. */
  readonly ruleOptions: CfnRuleGroup.RuleOptionProperty[];
}

/** A stateful rule on protocol, addresses and ports. It can be in several groups. */
export class Stateful5TupleRule {
  /** The rule as the L1 takes it, before any sid is allocated. */
  public readonly resource: Stateful5TupleRuleResource;

  constructor(props: Stateful5TupleRuleProps) {
    requireProps('Stateful5TupleRule', props, 'action');
    this.resource = {
      action: props.action,
      header: {
        protocol: props.protocol ?? 'IP',
        source: props.source ?? 'ANY',
        sourcePort: props.sourcePort ?? 'ANY',
        direction: props.direction ?? Stateful5TupleDirection.ANY,
        destination: props.destination ?? 'ANY',
        destinationPort: props.destinationPort ?? 'ANY',
      },
      ruleOptions: requireList('ruleOptions', props.ruleOptions ?? []),
    };
  }
}

/** What a domain list does with its names. */
export enum StatefulDomainListType {
  /** Passes them. Under action order it also drops other names; under strict order that takes a default drop. */
  ALLOWLIST = 'ALLOWLIST',
  /** Drops them. */
  DENYLIST = 'DENYLIST',
  /** Drops them, and resets the connection. */
  REJECTLIST = 'REJECTLIST',
  /** Logs them. */
  ALERTLIST = 'ALERTLIST',
}

/** Where a domain list looks for its names. */
export enum StatefulDomainListTargetType {
  /** The server name that a TLS client asks for. */
  TLS_SNI = 'TLS_SNI',
  /** The Host header of unencrypted HTTP. */
  HTTP_HOST = 'HTTP_HOST',
  /** The name for which Route 53 Resolver gave out the destination address. */
  AWS_ROUTE_53_RESOLVED_DOMAIN = 'AWS_ROUTE_53_RESOLVED_DOMAIN',
}

export interface StatefulDomainListRuleProps {
  /** What to do with the names. */
  readonly type: StatefulDomainListType | string;
  /** Where to look for the names. */
  readonly targetTypes: (StatefulDomainListTargetType | string)[];

  /**
   * A leading dot matches a name and its subdomains.
   *
   * @default - none, for a group that gets its names from `files` or `addTargets`
   */
  readonly targets?: string[];
}

/** A list of names, for traffic from `$HOME_NET` to `$EXTERNAL_NET`. */
export class StatefulDomainListRule {
  /** The list as the L1 takes it. */
  public readonly resource: CfnRuleGroup.RulesSourceListProperty;

  constructor(props: StatefulDomainListRuleProps) {
    const { type, targetTypes, targets = [] } = requireProps('StatefulDomainListRule', props, 'type', 'targetTypes');
    this.resource = {
      generatedRulesType: type,
      targetTypes: requireList('targetTypes', targetTypes),
      targets: requireList('targets', targets),
    };
  }
}
