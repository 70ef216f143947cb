/** Says what a root module holds that goes unchecked, although every file of it was read. */
import type { Diagnostic } from '../../../base/diagnostic';
import { quote } from '../../../base/render';
import { textOf, type Span } from '../../../base/source';
import { notRead } from '../../../base/unread';
import { blocksOf } from '../../../dsl/hcl/json';
import type { Block } from '../../../dsl/hcl/syntax';
import type { Inventory } from './inventory';
import { mentionsBehind, type Mention } from './mentions';
import type { ModuleInstance } from './module';
import { ANY_INSTANCE } from './repetition';
import { ZONES_VARIABLE } from './zones';

const HOLDS_RULES = /^aws_networkfirewall_(?:rule_group|firewall_policy)$/;
const DECLARES_RULES = /\bresource\s+"?aws_networkfirewall_(?:rule_group|firewall_policy)\b/;

export function uncheckedIn(inventory: Inventory): Diagnostic[] {
  const blocks = new Set(inventory.resources.filter(({ type }) => HOLDS_RULES.test(type)).map(({ block }) => block));
  const findings = [switchedOffFirewall(inventory), countedZones(inventory), ...[...blocks].map(ignoredRules)];
  return findings.filter((finding) => finding !== undefined);
}

/** Many modules make their firewall only when asked to, and with their defaults they would pass with no rule read. */
function switchedOffFirewall({ modules, resources }: Inventory): Diagnostic | undefined {
  if (resources.some(({ type }) => HOLDS_RULES.test(type))) return undefined;
  for (const module of modules) {
    // A downloaded module has much that its user has no wish to switch on.
    if (module.folder.path.includes('.terraform/')) continue;
    const { resources: declared, calls } = module.definition;
    const blocks = [
      ...[...declared.values()].filter(({ type, labels }) => type === 'resource' && HOLDS_RULES.test(labels[0]!.value)),
      ...[...calls].flatMap(([name, block]) =>
        module.call(name).folder?.files.some(({ text }) => DECLARES_RULES.test(text)) ? block : [],
      ),
    ];
    for (const block of blocks) {
      const { span, mentions } = repetitionBehind(module, block);
      const name = mentions.find(hasItsDefault)?.name;
      if (name === undefined) continue;
      const reason = `no rule group or policy is made while ${quote(name)} has its default, so none is checked`;
      return note(span, reason, `to check them, give it another value with --var ${name}=VALUE`);
    }
  }
  return undefined;
}

function hasItsDefault({ module, namespace, name }: Mention): boolean {
  const isOfRoot = namespace === 'var' && !module.caller && module.definition.variables.has(name);
  return isOfRoot && module.root.variables.find(name, true) === undefined;
}

/** Such rules are often only a stand-in for those that a function or a person puts in their place. */
function ignoredRules({ body }: Block): Diagnostic | undefined {
  const span = blocksOf(body, 'lifecycle')[0]?.body.attributes.get('ignore_changes')?.expression.span;
  if (!span || !/(?<![\w.]|\w\[")(?:all|rules|rule_group|firewall_policy)\b/.test(textOf(span))) return undefined;
  const reason = 'changes to these rules are ignored, so only what a first deployment sends is checked';
  return note(span, reason, "to check what is deployed now, lint the state, from 'terraform show -json'");
}

function countedZones({ resources }: Inventory): Diagnostic | undefined {
  for (const { module, block, instance, type } of resources) {
    if (instance.suffix !== ANY_INSTANCE || type !== 'aws_subnet') continue;
    const { span, mentions } = repetitionBehind(module, block);
    if (!mentions.some(({ namespace }) => namespace === 'data.aws_availability_zones')) continue;
    const reason = "the account's zones are not known, so the subnets that are made for each are checked only in part";
    return note(span, reason, `name them, as in --var ${ZONES_VARIABLE}=eu-west-1a,eu-west-1b,eu-west-1c`);
  }
  return undefined;
}

/** Where a block's `count` or `for_each` stands, and what that depends on. */
function repetitionBehind(module: ModuleInstance, { body, headerSpan }: Block): { span: Span; mentions: Mention[] } {
  const span = (body.attributes.get('count') ?? body.attributes.get('for_each'))?.expression.span;
  return span ? { span, mentions: mentionsBehind([module, span]) } : { span: headerSpan, mentions: [] };
}

function note(span: Span, reason: string, help: string): Diagnostic {
  return { ...notRead(span, reason, help), severity: 'info' };
}
