import type { Grant, IGrantable } from 'aws-cdk-lib/aws-iam';
import { ResourceGrants } from '../core/grants';

/** Permissions on a flow. */
export class FlowGrants extends ResourceGrants {
  /** Allows starting it. */
  public start(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:StartFlow');
  }

  /** Allows stopping it. */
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
  /** Allows starting it. */
  public start(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:StartRouterInput');
  }

  /** Allows stopping it. */
  public stop(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:StopRouterInput');
  }

  /** Allows restarting it. */
  public restart(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:RestartRouterInput');
  }
}

/** Permissions on a router output. */
export class RouterOutputGrants extends ResourceGrants {
  /** Allows starting it. */
  public start(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:StartRouterOutput');
  }

  /** Allows stopping it. */
  public stop(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:StopRouterOutput');
  }

  /** Allows restarting it. */
  public restart(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:RestartRouterOutput');
  }

  /** Allows choosing the input that the output sends, which no template can do. */
  public takeInput(grantee: IGrantable): Grant {
    return this.actions(grantee, 'mediaconnect:TakeRouterInput');
  }
}
