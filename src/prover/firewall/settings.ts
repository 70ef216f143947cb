/** What a policy's settings and its firewalls do to traffic, beside what its rules do. */
import { IpSet } from '../../ip/ip-set';
import { known, listOf, writtenText } from '../../model/field';
import type { Firewall } from '../../model/firewall/firewall';
import type { Policy, ResolvedIpValidation } from '../../model/firewall/policy';
import { optionOf } from '../../model/firewall/stateful-rule';
import { RESOLVED_DOMAIN_KEYWORD } from '../../services/firewall/resolved-domains';
import { referencesOf } from '../../services/firewall/resources';
import { PROTOCOL, protocolsOf } from '../traffic/conversation';
import { fingerprintOf } from '../traffic/doubt';
import { ANY_ADDRESS } from '../traffic/header-set';
import { blanketRule, unseenRules } from './default-rules';
import { shapeOf, type PacketRule } from './rule';
import type { Pipeline } from './run';
import { headerOf, STATELESS_ACTIONS } from './stateless-rule';

/** Puts the settings ahead of the rules. Each is a rule in doubt, so it leaves alone an answer that it cannot change. */
export function withSettings<P extends Pipeline>(policy: Policy, firewalls: readonly Firewall[], pipeline: P): P {
  return {
    ...pipeline,
    stateless: [...unmodelledRules(policy, firewalls), ...proxyRules(firewalls), ...pipeline.stateless],
    stateful: [...validationRules(policy.resolvedIpValidation), ...activeRules(policy, pipeline.stateful)],
  };
}

/** What may become of a connection of which the stateless rules pass some packets and forward others. */
export function midstreamRule(
  { statelessDefaultActions: { span }, streamExceptionPolicy }: Policy,
  stateless: readonly PacketRule[],
): PacketRule {
  const cause = 'what the stateful engine does with a connection of which it is sent only some packets';
  // Where no packet is passed the setting never applies, so a change to it gives `diff` nothing to look into.
  const applies = streamExceptionPolicy && stateless.some(({ action }) => action === 'pass');
  const doubt = { cause, span, key: `midstream ${applies ? writtenText(streamExceptionPolicy) : 'DROP'}` };
  return blanketRule({ action: 'drop', origin: 'unseen', name: 'the stream exception policy', span, doubt });
}

/** What is outside the model may do anything to any packet. */
function unmodelledRules(policy: Policy, firewalls: readonly Firewall[]): PacketRule[] {
  const groups = referencesOf(policy).map(({ group }) => group.target);
  return [policy, policy.tlsInspection?.target, ...groups, ...firewalls]
    .flatMap((resource) => resource?.unmodelled ?? [])
    .flatMap((doubt) => unseenRules(STATELESS_ACTIONS, doubt, 'stateless'));
}

/** What a client sends to the explicit proxy skips the stateless rules, and any TCP connection can be tunnelled so. */
function proxyRules(firewalls: readonly Firewall[]): PacketRule[] {
  const span = firewalls.find(({ proxy }) => proxy)?.proxy;
  if (!span) return [];
  const cause = "whether the client uses the firewall's explicit proxy, whose traffic stateless rules do not see";
  return [
    blanketRule({
      action: 'forward',
      origin: 'stateless',
      shape: shapeOf({ type: 'every-packet', protocols: protocolsOf(PROTOCOL.tcp) }),
      doubt: { cause, span, fingerprint: () => 'explicit proxy' },
      name: 'the explicit proxy',
      span,
    }),
  ];
}

/**
 * The validation blocks what goes to an address that the Resolver did not return, whatever rule passes it. With no
 * source ranges it covers every VPC that the firewall serves, which may be any source.
 */
function validationRules(validation: ResolvedIpValidation | undefined): PacketRule[] {
  if (!validation || known(validation.action) === 'ALERT') return [];
  const { sources, bypassed, expiryPolicy, span } = validation;
  const none = listOf<never>([], span);
  const header = headerOf({
    sources,
    destinations: none,
    sourcePorts: none,
    destinationPorts: none,
    protocols: none,
    span,
  });
  // A range that is not known exempts nothing, which leaves its traffic in doubt.
  const exempt = bypassed.items
    .map((range) => IpSet.tryParse(writtenText(range), { allowHostBits: true }))
    .flatMap((parsed) => (parsed.ok ? parsed.value : []));
  const checked = { known: ANY_ADDRESS.known.subtract(IpSet.of(exempt)), opaque: [] };
  const unknowns = [...bypassed.items, validation.action, expiryPolicy].filter((field) => field && !known(field));
  const settings = [
    resolverOf(validation),
    known(expiryPolicy) === 'CONTINUE',
    ...unknowns.map((each) => writtenText(each!)),
  ];
  const isWhole = sources.complete && bypassed.complete;
  return [
    blanketRule({
      action: known(validation.action) === 'REJECT' ? 'reject' : 'drop',
      origin: 'unseen',
      shape: shapeOf({ type: 'every-packet', toServer: true }),
      header: exempt.length > 0 ? { ...header, destination: checked } : header,
      doubt: {
        cause:
          "whether Route 53 Resolver returned the destination address, which the policy's resolved IP validation requires",
        span,
        fingerprint: isWhole ? () => `resolved IP validation ${settings.join(' ')}` : undefined,
      },
      name: 'resolved IP validation',
      span,
    }),
  ];
}

/** A rule that asks what a name resolved to is inactive without the validation, and otherwise asks its Resolver. */
function activeRules({ bare, resolvedIpValidation }: Policy, rules: readonly PacketRule[]): readonly PacketRule[] {
  if (bare) return rules;
  return rules.flatMap((rule) => {
    const { doubt, written } = rule;
    if (!doubt || !written || !optionOf(written, RESOLVED_DOMAIN_KEYWORD)) return rule;
    if (!resolvedIpValidation) return [];
    const fingerprint = (): string => `${fingerprintOf(doubt)} ${resolverOf(resolvedIpValidation)}`;
    return { ...rule, doubt: { cause: doubt.cause, span: doubt.span, fingerprint } };
  });
}

function resolverOf({ dnsFirewallGroup }: ResolvedIpValidation): string {
  return dnsFirewallGroup ? writtenText(dnsFirewallGroup) : '';
}
