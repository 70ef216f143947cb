import { hasPlaceholder, PLACEHOLDER, writtenText, type Field } from '../model/field';

/** `arn:<partition>:<service>:<region>:<account>:<kind>/<name>`. A part that holds a placeholder is `undefined`. */
export interface Arn {
  readonly partition?: string;
  readonly service?: string;
  readonly region?: string;
  readonly account?: string;
  /** Such as `stateful-rulegroup`. */
  readonly kind?: string;
  readonly name?: string;
}

const EVERY_PLACEHOLDER = new RegExp(PLACEHOLDER, 'g');

function parseArn(text: string): Arn | undefined {
  // A placeholder may hold colons of its own, as `${AWS::Region}` does.
  const masked = text.replace(EVERY_PLACEHOLDER, '${_}');
  const parts = /^arn:([^:]+):([^:]+):([^:]*):([^:]*):([^/]+)(?:\/(.*))?$/.exec(masked);
  if (!parts) return undefined;
  const [partition, service, region, account, kind, name] = parts
    .slice(1)
    .map((part?: string) => (part === undefined || hasPlaceholder(part) ? undefined : part));
  return { partition, service, region, account, kind, name };
}

/** The parts of an ARN that can be read, even when its Region or account is left to the deployment. */
export function arnOf(field: Field<string>): Arn | undefined {
  return parseArn(writtenText(field));
}
