import type { Span } from '../../base/source';
import { WHOLE_HELLO, type Option } from '../../dsl/compile/draft';
import { encodeContent } from '../../dsl/suricata/strings';
import { known, Unknown } from '../../model/field';
import type { DomainList } from '../../model/firewall/rule-group';
import type { SetExpression } from '../../model/firewall/set-expression';
import type { StatefulRule } from '../../model/firewall/stateful-rule';
import { FIREWALL_LIMITS } from '../../services/firewall/limits';
import type { RuleOrder } from '../../services/firewall/rule-order';

const LIST_ACTIONS: ReadonlyMap<string | undefined, string> = new Map([
  ['ALLOWLIST', 'pass'],
  ['DENYLIST', 'drop'],
  ['REJECTLIST', 'reject'],
  ['ALERTLIST', 'alert'],
]);

const TARGET_TYPES: ReadonlyMap<string | undefined, { protocol: string; buffer: Option[]; closing: Option[] }> =
  new Map([
    ['TLS_SNI', { protocol: 'tls', buffer: [WHOLE_HELLO, ['tls.sni']], closing: [WHOLE_HELLO] }],
    [
      'HTTP_HOST',
      {
        protocol: 'http',
        buffer: [['http.host']],
        closing: [['http.header_names'], ['content', '"|0d 0a|"'], ['startswith']],
      },
    ],
  ]);

/** What is unknown about a domain list, as the cause of a doubt. Undefined when all of its rules can be generated. */
export function gapIn(list: DomainList): string | undefined {
  if (!list.type) return 'whether the names are to be allowed or denied, which a file of names does not say';
  if (!LIST_ACTIONS.has(known(list.type))) return 'the type of the domain list';
  if (isTooLong(list)) return 'a domain list with more names than any rule group can hold';
  if (!list.targets.complete) return 'the names that the domain list may also hold';
  const modelled = list.targetTypes.complete && list.targetTypes.items.every((type) => TARGET_TYPES.has(known(type)));
  return modelled ? undefined : 'the target types of the domain list, of which only TLS_SNI and HTTP_HOST are modelled';
}

/** The rules that AWS generates from a domain list. Names of no known type are taken as denied. */
export function generatedRules(list: DomainList, order: RuleOrder): StatefulRule[] {
  if (isTooLong(list)) return [];
  const action = LIST_ACTIONS.get(known(list.type)) ?? 'drop';
  const rules: StatefulRule[] = [];
  for (const type of list.targetTypes.items) {
    const { protocol, buffer, closing } = TARGET_TYPES.get(known(type)) ?? {};
    if (!protocol || !buffer || !closing) continue;
    for (const { value, span } of list.targets.items) {
      const name = value instanceof Unknown ? withPlaceholders(value) : value;
      const content: Option = ['content', encodeContent(protocol === 'tls' ? name : inLowerCase(name))];
      const match: Option[] = name.startsWith('.') ? [['dotprefix'], content] : [content, ['startswith']];
      // The engine lowers a Host header itself, and refuses `nocase` on it.
      const anyCase: Option[] = protocol === 'tls' ? [['nocase']] : [];
      rules.push(rule(action, protocol, [...buffer, ...match, ...anyCase, ['endswith']], rules.length + 1, span));
    }
    // Under strict order AWS leaves the rest to the policy's default actions.
    if (action === 'pass' && order === 'action') {
      rules.push(rule('drop', protocol, closing, rules.length + 1, list.type!.span));
    }
  }
  return rules;
}

const PLACEHOLDERS = /\$\{[\w.:/-]+\}/g;

function inLowerCase(name: string): string {
  return name.replace(/\$\{[^}]*\}|[A-Z]/g, (part) => (part.length > 1 ? part : part.toLowerCase()));
}

/** A name that is partly unknown keeps its known parts, unless it has characters that a rule could not hold. */
function withPlaceholders({ name }: Unknown): string {
  const knownParts = name.replace(PLACEHOLDERS, '');
  return knownParts !== name && /^[\w.-]*$/.test(knownParts) ? name : `\${${name.replace(/[^\w.:-]/g, '')}}`;
}

/** Such a list never deploys, and its rules would take gigabytes. */
function isTooLong({ targets }: DomainList): boolean {
  return targets.items.length > FIREWALL_LIMITS.groupCapacity;
}

function rule(action: string, protocol: string, match: readonly Option[], sid: number, span: Span): StatefulRule {
  const any: SetExpression = { kind: 'any', span };
  const options: Option[] = [...match, ['priority', '1'], ['flow', 'to_server,established'], ['sid', String(sid)]];
  return {
    action: { value: action, span },
    protocol: { value: protocol, span },
    source: { kind: 'variable', name: 'HOME_NET', span },
    sourcePort: any,
    direction: { value: '->', span },
    destination: { kind: 'variable', name: 'EXTERNAL_NET', span },
    destinationPort: any,
    options: options.map(([keyword, value]) => ({
      source: span.source,
      start: span.start,
      end: span.end,
      keyword,
      value,
    })),
    span,
  };
}
