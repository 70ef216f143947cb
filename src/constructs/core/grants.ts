import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';

/** Permissions on one resource. */
export class ResourceGrants {
  /** @internal */
  constructor(private readonly arn: string) {}

  /** Allows any actions on the resource, each by its full name with the prefix of its service. */
  public actions(grantee: IGrantable, ...actions: string[]): Grant {
    return Grant.addToPrincipal({ grantee, actions, resourceArns: [this.arn] });
  }
}
