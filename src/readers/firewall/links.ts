import { memoize } from '../../dsl/memo';
import type { Link } from '../../dsl/model/resource';
import type { Value } from '../document/value';
import { writtenText } from '../../dsl/model/field';
import { linkTo, type Template, type TemplateResource } from '../template/template';
import { FIREWALL_TYPES } from './types';

/** For each type, the property that names a resource and the kind that its ARN has. */
const NAMING: readonly (readonly [type: string, name: string, kind: (properties: Value) => string])[] = [
  [FIREWALL_TYPES.ruleGroup, 'RuleGroupName', (group) => `${textOf(group.get('Type'))?.toLowerCase()}-rulegroup`],
  [FIREWALL_TYPES.policy, 'FirewallPolicyName', () => 'firewall-policy'],
  [FIREWALL_TYPES.firewall, 'FirewallName', () => 'firewall'],
  [FIREWALL_TYPES.tlsInspection, 'TLSInspectionConfigurationName', () => 'tls-configuration'],
];

/** The resources that have no ARN yet, by the `kind/name` that it will end in. A name that two share has none. */
const byArnEnding = memoize((template: Template) => {
  const resources = new Map<string, TemplateResource | undefined>();
  for (const [type, property, kindOf] of NAMING) {
    for (const resource of template.ofType(type)) {
      const name = resource.declaration.physicalId ? undefined : textOf(resource.value.get(property));
      if (name === undefined) continue;
      const ending = `${kindOf(resource.value)}/${name}`;
      resources.set(ending, resources.has(ending) ? undefined : resource);
    }
  }
  return resources;
});

/** The resource that an ARN names: by reference, by being its ARN, or by ending in its kind and name. */
export function resolveArn(template: Template, arn: Value, type: string): TemplateResource | undefined {
  const referenced = template.resolve(arn, type);
  if (referenced) return referenced;
  const [, account, ending] = /:([^:]*):([a-z-]+\/.+)$/.exec(textOf(arn)?.slice(-1024) ?? '') ?? [];
  const found = ending === undefined || account === 'aws-managed' ? undefined : byArnEnding(template).get(ending);
  return found?.declaration.type === type ? found : undefined;
}

export function linkByArn<T>(
  template: Template,
  arn: Value<never>,
  type: string,
  read: (resource: TemplateResource) => T,
): Link<T> {
  return linkTo(arn, resolveArn(template, arn, type), read);
}

function textOf(value: Value): string | undefined {
  return value.map((given) => writtenText(given.string()));
}
