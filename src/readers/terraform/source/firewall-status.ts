/** A firewall's `firewall_status`, from which a route takes its endpoint. */
import type { Span } from '../../../base/source';
import { endpointName } from '../endpoint-ids';
import { anyValue, fingerprintOf, unknownFrom } from '../language/summary';
import { isMapping, isSequence, lazyObject, listValue, objectValue, STRING, symbolValue } from '../language/value';
import type { Value } from '../language/value';
import type { ResourceInstance } from './resource';

/** The value of an attribute that tells of endpoints, if it is one and the subnets can be listed. */
export function firewallAttribute(resource: ResourceInstance, name: string, span: Span): Value | undefined {
  const isFirewall = resource.type === 'aws_networkfirewall_firewall' && name === 'firewall_status';
  if (!isFirewall && name !== 'vpc_endpoint_association_status') return undefined;
  const { address, module } = resource;
  const isOnGateway = isFirewall && resource.argument('transit_gateway_id', span) !== undefined;
  const subnets = subnetsOf(resource, span);
  if (isOnGateway && !subnets) {
    const attachment = partlyKnown({ attachment_id: symbolValue(`attachment_id.${address}`, span, address) }, span);
    return listValue(
      [partlyKnown({ transit_gateway_attachment_sync_states: listValue([attachment], span) }, span)],
      span,
    );
  }
  if (!subnets) return undefined;
  const states = subnets.map((subnet, position) => {
    const endpoint = symbolValue(
      isFirewall ? endpointName(address, { mapping: position }) : `${address}.endpoint`,
      span,
      address,
    );
    const told = ['status', 'status_message', 'dns_name'].map(
      (key) => [key, unknownFrom(key, [endpoint], span, STRING)] as const,
    );
    const attachment = objectValue([['endpoint_id', endpoint], ['subnet_id', subnet], ...told], span);
    const member = (key: string): Value => {
      if (key === 'nat_gateway_attachment') return unknownFrom(key, [endpoint], span);
      return key === 'attachment' ? listValue([attachment], span) : zoneOf(resource, subnet, span);
    };
    return lazyObject(['attachment', 'availability_zone', 'nat_gateway_attachment'], member, span);
  });
  const shift = module.root.variation.shiftsEndpoints ? 1 : 0;
  const members = {
    [isFirewall ? 'sync_states' : 'association_sync_state']: listValue(
      [...states.slice(shift), ...states.slice(0, shift)],
      span,
    ),
    transit_gateway_attachment_sync_states: listValue([], span),
  };
  return listValue([objectValue(Object.entries(members), span)], span);
}

/** An object whose other members are unknown. */
function partlyKnown(members: Record<string, Value>, span: Span): Value {
  return { ...objectValue(Object.entries(members), span), other: anyValue };
}

function subnetsOf(resource: ResourceInstance, span: Span): Value[] | undefined {
  const mappings = resource.argument('subnet_mapping', span);
  if (!mappings || !isSequence(mappings) || mappings.items.length === 0) return undefined;
  const ids = mappings.items.map(
    (mapping) => (isMapping(mapping) && mapping.other?.('subnet_id', span)) || anyValue('subnet', span),
  );
  // The mappings are a set, as they are in the declaration whose positions the endpoints have.
  return [...new Map(ids.map((id) => [fingerprintOf(id), id])).values()];
}

function zoneOf({ module }: ResourceInstance, subnetId: Value, span: Span): Value {
  const subnet = subnetId.kind === 'unknown' ? module.resources.get(subnetId.refersTo ?? '') : undefined;
  return subnet?.attribute('availability_zone', span) ?? unknownFrom('zone', [subnetId], span, STRING);
}
