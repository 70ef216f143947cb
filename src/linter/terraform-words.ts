/** The checks name a property as CloudFormation does. To a user of Terraform they must name the argument. */
import type { Diagnostic } from '../base/diagnostic';
import type { Model } from '../model/model';

/** The properties that advice names. Some names of a user's own have capitals inside too, so not every such word is one. */
const PROPERTY =
  /(?<![\w.'"/-])(?:(?:[A-Z][a-z\d]+)+(?:Ids?|Block|Type|Check|Native|Support|Hostnames|Zone|Gua|Association)|Blackhole|Route53ResolvedIPValidation)\b/g;

/** The arguments that are not the property's words with underscores between them. */
const IRREGULAR = new Map([
  ['EgressOnlyInternetGatewayId', 'egress_only_gateway_id'],
  ['Route53ResolvedIPValidation', 'route53_resolved_ip_validation'],
]);

export function inTerraformWords(diagnostics: readonly Diagnostic[], model: Model): readonly Diagnostic[] {
  const resources = [model.network[0], model.policies[0], model.firewalls[0]];
  if (!resources.some((resource) => resource?.format === 'terraform')) return diagnostics;
  return diagnostics.map((diagnostic) => {
    const { code, message, help } = diagnostic;
    // Only this check begins its message with a property.
    const said = code === 'wrong-reference' ? message.replace(/^\w+/, argumentFor) : message;
    return { ...diagnostic, message: said, help: help.replace(PROPERTY, argumentFor) };
  });
}

function argumentFor(property: string): string {
  return IRREGULAR.get(property) ?? property.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase();
}
