import type { Grant, IGrantable } from 'aws-cdk-lib/aws-iam';
import { ResourceGrants } from '../../core/grants';

/** Permissions on a flow. */
export class FlowGrants extends ResourceGrants {
  /** Allows running an on-demand flow, or activating another. */
  public start(grantee: IGrantable): Grant {
    return this.actions(grantee, 'appflow:StartFlow');
  }

  /** Allows deactivating the flow. */
  public stop(grantee: IGrantable): Grant {
    return this.actions(grantee, 'appflow:StopFlow');
  }

  /** Allows describing the flow and its runs. */
  public read(grantee: IGrantable): Grant {
    return this.actions(grantee, 'appflow:DescribeFlow', 'appflow:DescribeFlowExecutionRecords');
  }
}

/** Permissions on a connector profile. */
export class ConnectorProfileGrants extends ResourceGrants {
  /** Allows creating flows that use the profile. */
  public use(grantee: IGrantable): Grant {
    return this.actions(grantee, 'appflow:UseConnectorProfile');
  }
}
