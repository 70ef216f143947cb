/** What a phrase says of one connection beyond the set that it describes: the letter case of its name, and its remarks. */
import { textOf } from '../../base/source';
import { CATEGORIES } from '../../model/firewall/categories';
import type { Claim } from '../../model/firewall/claim';
import { hostOf, HTTP_METHODS, isWritableName, type Flow } from '../traffic/flow';
import { checkFlow } from './flow-input';

const CATEGORY = CATEGORIES.join('|');

/** The remarks that `describeFlow` writes, in its order, each with the `; ` that ends it. Any other is a comment. */
const REMARKS = new RegExp(
  [
    String.raw`^(?:host (?<host>\S+); )?`,
    String.raw`(?<split>ClientHello in two packets; )?(?:JA3 (?<ja3>\w{32}); )?(?:JA4 (?<ja4>\w{36}); )?`,
    String.raw`(?:(?<method>${HTTP_METHODS.join('|')}) (?<uri>/\S*); )?(?:User-Agent (?<userAgent>.*?); )?`,
    `(?:in (?<categories>no category|(?:${CATEGORY})(?: and (?:${CATEGORY}))*); )?$`,
  ].join(''),
);

/**
 * A connection of the claim's set, made into the very one that was typed.
 *
 * @throws InputError if a remark states what no connection has, such as a malformed fingerprint.
 */
export function asTyped(flow: Flow, claim: Claim): Flow {
  const { span, traffic } = claim;
  const [, comment] = /^[ \t]*#[ \t]*(.*\S)/.exec(span.source.text.slice(span.end)) ?? [];
  const { host, split, ja3, ja4, method, uri, userAgent, categories } = REMARKS.exec(`${comment}; `)?.groups ?? {};
  const found = hostOf(flow);
  const name =
    host !== undefined && !isWritableName(host)
      ? host
      : traffic.hosts.map((each) => textOf(each.span)).find((each) => each.toLowerCase() === found);
  const typed: Flow = {
    ...flow,
    ...(flow.tls && { tls: { ...flow.tls, ...defined({ sni: name, split: split ? true : undefined, ja3, ja4 }) } }),
    ...(flow.quic && { quic: { ...flow.quic, ...defined({ sni: name }) } }),
    ...(flow.http && { http: { ...flow.http, ...defined({ host: name, method, uri, userAgent }) } }),
    ...(flow.dns && name && { dns: { query: name } }),
    ...((flow.tls ?? flow.http) && categories && { categories: categories.match(new RegExp(CATEGORY, 'g')) ?? [] }),
  };
  return (ja3 ?? ja4) ? checkFlow(typed, span) : typed;
}

function defined<T extends object>(fields: T): Partial<T> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<T>;
}
