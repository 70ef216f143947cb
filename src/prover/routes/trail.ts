/** What a walk records of a packet's way, and what becomes of a connection. */
import type { Span } from '../../base/source';
import type { Key, NatGateway, NetworkPart, Route, Subnet, TargetType } from '../../model/vpc/network';
import type { Doubt } from '../traffic/doubt';

/** `request` is the way from the end that opens the connection, and `reply` the way back. */
export type Way = 'request' | 'reply';

/** Something that a packet passes, or that stops it. */
export interface Step {
  /** Such as `route`, `security-group`, `network-acl`, `firewall` or `nat-gateway`. */
  readonly type: string;
  readonly id: string;
  readonly way: Way;
  /** What happens there, in words that follow the ID. */
  readonly detail: string;
  /** The route or rule that decides or, where there is none, the resource itself. */
  readonly span?: Span;
  /** The key of the subnet, table, gateway or endpoint that is passed. */
  readonly key?: Key;
}

export type BlockerType = 'route' | 'security-group' | 'network-acl' | 'firewall' | 'gateway' | 'asymmetry';

/** A step at which a packet is dropped. */
export interface Blocker extends Step {
  readonly type: BlockerType;
}

/** A firewall endpoint on the way. A firewall that is attached to a transit gateway is its own endpoint. */
export interface Crossing {
  readonly endpoint: Key;
  readonly firewall: Key;
  readonly part: NetworkPart;
}

/** How a packet has travelled, which decides whether a security group's rule that names another group can match it. */
export type Via = 'direct' | 'transit' | 'unreferenced' | 'unknown';

/** A gateway, endpoint or appliance that a route leads to, in a walk of routes alone. */
export interface RouteHop {
  readonly type: TargetType | 'firewall';
  readonly key: Key;
  /** Absent when it is declared elsewhere. */
  readonly part?: NetworkPart;
  /** Where a NAT gateway, an appliance or an endpoint stands. */
  readonly subnet?: Subnet;
  /** Absent for a propagated route. */
  readonly route?: Route;
  /** The subnet or gateway whose table holds the route. To come back to it is a routing loop. */
  readonly from: NetworkPart;
}

export type DropCause = 'no-route' | 'loop' | 'private-nat' | 'no-attachment' | 'beyond-peer';

export type Ending =
  | { readonly type: 'arrived' }
  | { readonly type: 'dropped'; readonly blocker?: Blocker; readonly cause?: DropCause }
  /** A walk of routes alone ends at the edge of the network, whatever the destination. */
  | { readonly type: 'left'; readonly to: 'internet' | 'peer' | 'external' | 'transit-gateway' }
  /** A NAT gateway takes it, and opens a connection of its own. */
  | { readonly type: 'translated'; readonly nat: NatGateway }
  | { readonly type: 'unknown'; readonly doubt: Doubt };

/** The way that a packet has come. In a proof, trails that agree on all but their steps are one object. */
export interface Trail {
  readonly firewalls: readonly Crossing[];
  readonly via: Via;
  /** How many transit gateway tables it has met, which tells a loop among them. */
  readonly transits: number;
  /** The gateway or gateway endpoint by which it has left for the internet, and by which its reply comes back. */
  readonly exit?: NetworkPart;
  /** Present when it has come from a network that is not declared, and so may have crossed anything before. */
  readonly origin?: Doubt;
  /** Kept only by a walk of routes alone. */
  readonly hops?: readonly RouteHop[];
  /** Empty unless the walk is a trace. */
  readonly steps: readonly Step[];
  readonly ending?: Ending;
}

/** The first packet of a connection, the first packet of its reply, the end of a TCP handshake, or any later packet. */
export type Phase = 'request' | 'reply' | 'ack' | 'later';

export const PHASES: readonly Phase[] = ['request', 'reply', 'ack', 'later'];

export interface Loss {
  readonly phase: Phase;
  readonly blocker: Blocker;
  /** The firewall's own step, where the blocker is not itself among the steps. */
  readonly at?: Step;
}

/** What becomes of a connection. In a proof, equal fates are one object, and the three lists are empty. */
export interface Fate {
  /** The earliest phase in which it loses a packet. Absent when it is allowed. */
  readonly lost?: Phase;
  /** Whether its request crosses a firewall. */
  readonly inspected: boolean;
  /** Whether its reply misses an endpoint that its request crosses. */
  readonly bypassed: boolean;
  readonly request: readonly Step[];
  readonly reply: readonly Step[];
  readonly losses: readonly Loss[];
}

const PLAIN_FATES = new Map<string, Fate>();

export function fateOf({ lost, inspected, bypassed, request = [], reply = [], losses = [] }: Partial<Fate>): Fate {
  // What would have happened after a packet is lost makes no difference, and leaving it out keeps diagrams small.
  const isDelivered = lost !== 'request';
  const fate = {
    lost,
    inspected: isDelivered && !!inspected,
    bypassed: isDelivered && lost !== 'reply' && !!bypassed,
    request,
    reply,
    losses,
  };
  if (request.length + reply.length + losses.length > 0) return fate;
  const name = `${lost} ${fate.inspected} ${fate.bypassed}`;
  if (!PLAIN_FATES.has(name)) PLAIN_FATES.set(name, fate);
  return PLAIN_FATES.get(name)!;
}

export const UNHINDERED = fateOf({});

/** The fate of a connection that passes one stretch of the way and then another, which its reply passes first. */
export function inSequence(nearer: Fate, further: Fate): Fate {
  return fateOf({
    lost: PHASES.find((phase) => phase === nearer.lost || phase === further.lost),
    inspected: nearer.inspected || further.inspected,
    bypassed: nearer.bypassed || further.bypassed,
    request: [...nearer.request, ...further.request],
    reply: [...further.reply, ...nearer.reply],
    losses: [...nearer.losses, ...further.losses],
  });
}

/** The steps of a traced connection as far as the first that stops it, which is then the last. */
export function storyOf({ request, reply, losses }: Fate): { steps: Step[]; blocker?: Blocker } {
  const steps = [...request, ...reply];
  const indexOf = ({ at, blocker }: Loss): number => steps.indexOf(at ?? blocker);
  const [first] = losses.toSorted(
    (a, b) => PHASES.indexOf(a.phase) - PHASES.indexOf(b.phase) || indexOf(a) - indexOf(b),
  );
  if (!first) return { steps };
  // A later packet is lost only after the first ones have gone all the way there and back.
  const before = PHASES.indexOf(first.phase) > 1 || indexOf(first) < 0 ? steps : steps.slice(0, indexOf(first));
  return { steps: [...before, first.blocker], blocker: first.blocker };
}
