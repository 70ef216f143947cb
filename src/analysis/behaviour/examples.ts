/** Warnings speak of ordinary traffic, and only of connections that exist whatever the unknown values are. */
import { IpAddress } from '../../ip/ip-address';
import { IpSet } from '../../ip/ip-set';
import { PortSet } from '../../ip/port-set';
import { isToServer, USUAL_PORTS, type App } from '../semantics/conversation';
import { ALL, NONE, nodesOf, type Diagram, type Value } from '../semantics/diagram';
import { describeFlow, flowOf } from '../semantics/flow';
import { kindsByStage, Matcher } from '../semantics/matching';
import { SIDES, type Header, type PacketRule } from '../semantics/rule';
import { levelOf, Space } from '../semantics/space';
import { search } from '../semantics/witness';
import { LINT_BUDGET } from './each-policy';

/** The ports from which the common systems open connections. */
const CLIENT_PORTS = PortSet.of('32768-60999').bounds;

export function lintSpace(): Space {
  return new Space({ budget: LINT_BUDGET, assumeIpv4: true });
}

/** The part of a set in which clients behave as usual. */
export function fromClientPorts(space: Space, set: Diagram): Diagram {
  return narrowed(space, set, [space.where('sourcePort', CLIENT_PORTS)]);
}

/** The part of a rule's connections that its author had in mind: on the usual port, and leaving the source's network. */
export function intended(space: Space, set: Diagram, { shape, header }: PacketRule): Diagram {
  const port = shape.apps.flatMap(({ name, negated }) => (negated ? [] : (USUAL_PORTS[name as App] ?? [])))[0];
  return narrowed(space, fromClientPorts(space, set), [
    space.where('source', IpSet.ALL_IPV4.bounds),
    space.where('destination', IpSet.ALL_IPV4.bounds),
    port !== undefined && header.destinationPort.known.size > 1000
      ? space.where('destinationPort', PortSet.of(port).bounds)
      : ALL,
    header.destination.any && !header.source.any ? space.not(space.member('destination', header.source)) : ALL,
  ]);
}

function narrowed(space: Space, set: Diagram, preferences: readonly Diagram[]): Diagram {
  return preferences.reduce((kept, preference) => {
    const part = space.and(preference, kept);
    return space.and(part, space.possible()) === NONE ? kept : part;
  }, set);
}

/** A connection that a rule is about. */
export function exampleOf(rule: PacketRule, space: Space): string | undefined {
  const stage = [...kindsByStage(rule.shape).keys()].find(isToServer);
  return stage && exampleIn(space, intended(space, new Matcher(space, ALL).matches(rule, stage), rule));
}

const addresses = (...texts: string[]): Value[] => texts.map((text) => IpAddress.parse(text).position);

/** Where an opaque set's members, and the rest, may well lie. A claim about it has to hold at all of these. */
const FAR_APART = {
  members: addresses('10.213.77.9', '192.168.213.9', '198.19.77.9'),
  others: addresses('198.19.77.9'),
  ports: [4711, 47110],
};

/**
 * A connection of the set, in words, or undefined unless there surely is one. An opaque set is not empty, so a
 * connection "from $HOME_NET" exists; but nothing says that it also lies in any other set, or outside it.
 */
export function exampleIn(space: Space, set: Diagram<unknown>): string | undefined {
  const names: Partial<Record<keyof Header, string>> = {};
  let sure = space.forAll(space.and(set, ALL), (level) => space.questions.get(level)?.about === 'doubt');
  for (const side of SIDES) {
    const levels = new Set([...nodesOf(sure)].map(({ level }) => level));
    const asked = [...levels].flatMap((level) => {
      const question = space.questions.get(level);
      return question?.about === 'member' && question.dimension === side ? [{ level, name: question.set.name }] : [];
    });
    if (asked.length === 0) continue;
    const whichever = (diagram: Diagram): Diagram =>
      space.forAll(diagram, (level) => asked.some((each) => each.level === level));
    const anchored = (level: number, inside: boolean): Diagram => {
      const answered = whichever(space.given(sure, level, Number(inside)));
      const values = side.endsWith('Port') ? FAR_APART.ports : inside ? FAR_APART.members : FAR_APART.others;
      return space.every(values.map((value) => space.given(answered, levelOf(side), value)));
    };
    const ways = [
      { name: undefined, make: () => whichever(sure) },
      ...asked.map(({ level, name }) => ({ name, make: () => anchored(level, true) })),
      ...asked.map(({ level, name }) => ({ name: `any except ${name}`, make: () => anchored(level, false) })),
    ];
    const way = ways.find(({ make }) => space.and(make(), space.possible()) !== NONE);
    if (!way) return undefined;
    if (way.name) names[side] = way.name;
    sure = way.make();
  }
  const point = search(space, space.surely(sure));
  return typeof point === 'object' ? describeFlow(flowOf(point), names) : undefined;
}
