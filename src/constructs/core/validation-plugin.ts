import path from 'node:path';
import { Stack } from 'aws-cdk-lib/core';
import type { IPolicyValidationContext, IPolicyValidationPlugin } from 'aws-cdk-lib/core';
import type { PolicyValidationPluginReport, PolicyViolation } from 'aws-cdk-lib/core';
import type { Diagnostic } from '../../base/diagnostic';
import { printable } from '../../base/render';
import { formatPlace, outermost, placeOf } from '../../base/source';
import { ALL_CHECKS } from '../../checks/registry';
import { pathTo } from '../../readers/document/path';
import { topStackOf } from './stacks';
import { templateFindingsIn, templatePathOf } from './template-findings';

/**
 * Runs the checks of `rulekit lint` on every template at synthesis, whatever constructs made it.
 *
 * @example
 * Validations.of(app).addPlugins(new RulekitValidationPlugin());
 */
export class RulekitValidationPlugin implements IPolicyValidationPlugin {
  /** The CDK puts this before each code, which gives the same ID to acknowledge as the constructs use. */
  public readonly name = 'rulekit';
  /** The codes of all the checks. */
  public readonly ruleIds: string[] = ALL_CHECKS.map(({ code }) => code);

  /** The CDK calls this once the templates are written. */
  public validate(context: IPolicyValidationContext): PolicyValidationPluginReport {
    const wanted = new Set(context.templatePaths.map((file) => path.resolve(file)));
    const violations = context.appConstruct.node
      .findAll()
      .filter(Stack.isStack)
      // The CDK lists no template of a nested stack.
      .filter((stack) => wanted.has(templatePathOf(topStackOf(stack))))
      .flatMap(violationsIn);
    return { success: violations.every(({ severity }) => severity !== 'error'), violations };
  }
}

function violationsIn(stack: Stack): PolicyViolation[] {
  return templateFindingsIn(stack).map(({ diagnostic, construct }) => {
    const { span, code, severity, help } = diagnostic;
    const isResource = construct !== stack;
    const [, logicalId, ...property] = pathTo(span);
    const violating = {
      constructPath: construct.node.path,
      resourceLogicalId: isResource ? logicalId : undefined,
      locations: isResource && property.length > 0 ? [property.join('.')] : [],
      templatePath: templatePathOf(stack),
    };
    return {
      ruleName: code,
      severity,
      description: describe(diagnostic),
      fix: printable(help),
      violatingResources: [violating],
    };
  });
}

function describe({ span, message, example }: Diagnostic): string {
  const place = formatPlace(placeOf(outermost(span)));
  return printable(`${message}${example ? `, as for ${example}` : ''} (${place})`);
}
