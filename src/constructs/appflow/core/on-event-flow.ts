import type { OnEventOptions, Rule } from 'aws-cdk-lib/aws-events';
import type { Construct } from 'constructs';
import { requireProps } from '../../core/refusal';
import { FlowBase, type TriggeredFlowProps } from './flow-base';
import { ImportedFlow, type IFlow } from './flow-resource';
import { arnOfName } from './names';

const DEACTIVATED = 'AppFlow Event Flow Deactivated';
const STATUS = 'AppFlow Event Flow Report';

/** A flow that events trigger, new or imported. */
export interface IOnEventFlow extends IFlow {
  /** A rule for when failures deactivate the flow. */
  onDeactivated(id: string, options?: OnEventOptions): Rule;
  /** A rule for the report that the flow sends every five minutes. */
  onStatus(id: string, options?: OnEventOptions): Rule;
}

/** What an `OnEventFlow` takes. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a props type of its own can grow
export interface OnEventFlowProps extends TriggeredFlowProps {}

/** A flow that runs for each change event of its source. */
export class OnEventFlow extends FlowBase implements IOnEventFlow {
  /** A flow of this kind that exists in this account and Region. */
  public static fromFlowName(scope: Construct, id: string, name: string): IOnEventFlow {
    return new ImportedOnEventFlow(scope, id, arnOfName(scope, 'flow', name), name);
  }

  /** A flow of this kind that exists. */
  public static fromFlowArn(scope: Construct, id: string, arn: string): IOnEventFlow {
    return new ImportedOnEventFlow(scope, id, arn);
  }

  constructor(scope: Construct, id: string, props: OnEventFlowProps) {
    requireProps('OnEventFlow', props, 'source', 'destination');
    super(scope, id, props, { config: { triggerType: 'Event' }, autoActivate: props.autoActivate });
  }

  /** A rule for when failures deactivate the flow. */
  public onDeactivated(id: string, options?: OnEventOptions): Rule {
    return this._onReport(DEACTIVATED, id, options);
  }

  /** A rule for the report that the flow sends every five minutes. */
  public onStatus(id: string, options?: OnEventOptions): Rule {
    return this._onReport(STATUS, id, options);
  }
}

class ImportedOnEventFlow extends ImportedFlow implements IOnEventFlow {
  public onDeactivated(id: string, options?: OnEventOptions): Rule {
    return this._onReport(DEACTIVATED, id, options);
  }

  public onStatus(id: string, options?: OnEventOptions): Rule {
    return this._onReport(STATUS, id, options);
  }
}
