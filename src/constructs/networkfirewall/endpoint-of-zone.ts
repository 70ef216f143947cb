import { Fn, Token } from 'aws-cdk-lib/core';

/** The largest Region has six zones. */
const ZONE_LETTERS = [...'abcdefgh'];

/**
 * An expression for the endpoint of a zone, given a firewall's `EndpointIds`: `zone:endpoint` pairs in no fixed order.
 * It needs no custom resource, and makes do with the literal delimiters that `Fn::Split` insists on.
 */
export function endpointOfZone(endpointIds: string[], zone: string): string {
  const pairs = Fn.join(',', endpointIds);
  if (!Token.isUnresolved(zone)) return between(pairs, `${zone}:`, ',');

  // Zones of one Region differ only in their last letter. So look up the endpoint of every letter, and keep the
  // one with which the zone ends: only then does `<zone>#<endpoint><letter>#` hold the delimiter `<letter>#` twice.
  const candidates = ZONE_LETTERS.map((letter) => {
    const endpoint = between(`${pairs},${letter}:,`, `${letter}:`, ',');
    return Fn.select(1, Fn.split(`${letter}#`, `${zone}#${endpoint}${letter}#`));
  });
  return Fn.join('', candidates);
}

function between(text: string, start: string, end: string): string {
  return Fn.select(0, Fn.split(end, Fn.select(1, Fn.split(start, text))));
}
