import type { IGrantable } from 'aws-cdk-lib/aws-iam';
import { Grant } from 'aws-cdk-lib/aws-iam';

/** Permissions on one resource. */
export class ResourceGrants {
  /** @internal */
  constructor(private readonly arn: string) {}

  /** Allows any actions on the resource, each by its full name, such as `mediaconnect:UpdateFlow`. */
  public actions(grantee: IGrantable, ...actions: string[]): Grant {
    return Grant.addToPrincipal({ grantee, actions, resourceArns: [this.arn] });
  }
}

/** Permissions on a flow. */
export class FlowGrants extends ResourceGrants {
  public start(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:StartFlow');
  }

  public stop(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:StopFlow');
  }
}

/** Permissions on a bridge. */
export class BridgeGrants extends ResourceGrants {
  /** Allows starting and stopping, which are one action. */
  public updateState(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:UpdateBridgeState');
  }
}

/** Permissions on a router input. */
export class RouterInputGrants extends ResourceGrants {
  public start(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:StartRouterInput');
  }

  public stop(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:StopRouterInput');
  }

  public restart(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:RestartRouterInput');
  }
}

/** Permissions on a router output. */
export class RouterOutputGrants extends ResourceGrants {
  public start(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:StartRouterOutput');
  }

  public stop(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:StopRouterOutput');
  }

  public restart(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:RestartRouterOutput');
  }

  /** Allows choosing the input that the output sends, which no template can do. */
  public takeInput(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:TakeRouterInput');
  }
}
