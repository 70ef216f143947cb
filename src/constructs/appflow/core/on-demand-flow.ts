import type { Construct } from 'constructs';
import { FlowBase, type FlowProps } from './flow-base';
import { ImportedFlow, type IFlow } from './flow-resource';
import { arnOfName } from './names';

/** What an `OnDemandFlow` takes. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a props type of its own can grow
export interface OnDemandFlowProps extends FlowProps {}

/** A flow that runs when someone starts it. */
export class OnDemandFlow extends FlowBase {
  /** A flow of this kind that exists in this account and Region. */
  public static fromFlowName(scope: Construct, id: string, name: string): IFlow {
    return new ImportedFlow(scope, id, arnOfName(scope, 'flow', name), name);
  }

  /** A flow of this kind that exists. */
  public static fromFlowArn(scope: Construct, id: string, arn: string): IFlow {
    return new ImportedFlow(scope, id, arn);
  }

  constructor(scope: Construct, id: string, props: OnDemandFlowProps) {
    super(scope, id, props, { config: { triggerType: 'OnDemand' } });
  }
}
