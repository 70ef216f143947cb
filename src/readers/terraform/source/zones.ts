/** Availability Zones that a module takes from the account, and so cannot name. */
import { digestOf } from '../../../base/sha256';
import { textOf, type Span } from '../../../base/source';
import { variableOf } from '../../../model/read-options';
import { unknownFrom } from '../language/summary';
import { listValue, STRING, stringValue, symbolValue, unknownValue, type Value } from '../language/value';
import type { ResourceInstance } from './resource';

/** The variable by which a user names the account's zones, so that `length` of them is known. */
export const ZONES_VARIABLE = 'AWS::AvailabilityZones';

/** A data source that picks among the zones may leave out any of them. */
const PICKS_ZONES = /exclude_|zone-(?:name|id)|local-zone|wavelength/;

/** The `names` of an `aws_availability_zones`. */
export function zoneNames(data: ResourceInstance, span: Span): Value {
  const { provider, block, module } = data;
  const region = provider.region.kind === 'string' ? provider.region.text : '';
  const given = variableOf(module.root.options, ZONES_VARIABLE)?.match(/[\w-]+/g) ?? [];
  const names = given.filter((name) => name.startsWith(region)).sort();
  if (names.length === 0 || PICKS_ZONES.test(textOf(block.body.span))) return unknownZones('zone', data, span);
  return listValue(
    names.map((name) => stringValue(name, span)),
    span,
    STRING,
  );
}

/** Its `zone_ids`. */
export function zoneIds(data: ResourceInstance, span: Span): Value {
  return unknownZones('zone-id', data, span);
}

/** A list of unknown length, whose items differ from each other. Data sources that pick the same zones share it. */
function unknownZones(noun: 'zone' | 'zone-id', { provider, block }: ResourceInstance, span: Span): Value {
  const text = textOf(block.body.span);
  const narrowed = PICKS_ZONES.test(text) && digestOf(text).slice(0, 6);
  const region = provider.region.kind === 'string' ? provider.region.text : undefined;
  const list = [noun, region ?? provider.key, narrowed].filter(Boolean).join('.');
  const among = { list, isSorted: noun === 'zone' };
  const itemAt = (index: number): Value => ({ ...symbolValue(`${list}.${index}`, span), among });
  // Every Region has three zones or more, but an account may be offered only two of those in us-west-1.
  const atLeast = narrowed ? undefined : region === undefined || region === 'us-west-1' ? 2 : 3;
  return unknownValue(list, span, { type: { kind: 'list', element: STRING }, notNull: true, itemAt, atLeast });
}

/** A subnet is given either its zone's name or its ID. The other is unknown, but is the same for the same zone. */
export function otherNameOfZone(subnet: ResourceInstance, name: string, span: Span): Value | undefined {
  if (subnet.type !== 'aws_subnet' || !/^availability_zone(?:_id)?$/.test(name)) return undefined;
  const given = subnet.argument(name.endsWith('_id') ? 'availability_zone' : 'availability_zone_id', span);
  if (!given || given.sensitive) return undefined;
  const other = unknownFrom(name, [given], span, STRING);
  const list = given.kind === 'string' ? 'written' : given.kind === 'unknown' ? given.among?.list : undefined;
  return list === undefined ? other : { ...other, symbol: true, among: { list: `${name}.${list}`, isSorted: false } };
}
