import { hasPlaceholder, PLACEHOLDER, type Field } from '../../model/field';
import { FIREWALL_LIMITS } from '../../services/firewall/limits';

const EVERY_PLACEHOLDER = new RegExp(PLACEHOLDER, 'g');
const ENDPOINT_VPC = /\baws_firewall_endpoint_vpc\s*:\s*\[[^\][;\n]*\]\s*;/g;

/** The part of a text that certainly counts toward a limit. A placeholder may stand for nothing at all. */
export function certainPart(text: string): string {
  const mayHavePlaceholder = ['${', '#{', '+289'].some((mark) => text.includes(mark));
  return (mayHavePlaceholder ? text.replace(EVERY_PLACEHOLDER, '') : text).replaceAll('\r\n', '\n');
}

/** What a value is sure to hold, whatever its placeholders stand for. Empty for one that is wholly unknown. */
export function certainPartOf({ value }: Field<string>): string {
  if (typeof value !== 'string' && !hasPlaceholder(value.name)) return '';
  return certainPart(typeof value === 'string' ? value : value.name);
}

/** Rule text as the service measures it: a list of endpoint VPCs has one size, however many it holds. */
export function asMeasured(text: string): string {
  const certain = certainPart(text);
  if (!certain.includes('aws_firewall_endpoint_vpc')) return certain;
  return certain.replace(ENDPOINT_VPC, ' '.repeat(FIREWALL_LIMITS.endpointVpcBytes));
}

export function charactersIn(text: string): number {
  return text.length - (text.match(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g)?.length ?? 0);
}
