import type { CfnBridge, CfnFlow } from 'aws-cdk-lib/aws-mediaconnect';
import type { Duration } from 'aws-cdk-lib/core';
import { callerSpan } from '../core/caller';
import { millisecondsOf } from '../core/durations';
import { traced } from './declare';
import { State } from './values';

/** What both modes of failover share. */
export interface FailoverStateOptions {
  /**
   * A second source needs it enabled.
   *
   * @default State.ENABLED
   */
  readonly state?: State;
}

/** For `FailoverConfig.merge`. */
export interface MergeFailoverOptions extends FailoverStateOptions {
  /**
   * How long a lost packet is looked for in the other source: 100 to 15,000 ms.
   *
   * @default Duration.millis(200)
   */
  readonly recoveryWindow?: Duration;
}

/** For `FailoverConfig.failover`. */
export interface SwitchFailoverOptions extends FailoverStateOptions {
  /**
   * The name of the source that is used whenever it works.
   *
   * @default - neither is preferred
   */
  readonly primarySource?: string;
}

/** How a flow or a bridge uses a second source. */
export class FailoverConfig {
  /** Repairs each source with packets of the other, which must be identical. A bridge cannot do this. */
  public static merge(options: MergeFailoverOptions = {}): FailoverConfig {
    return new FailoverConfig(options, {
      failoverMode: 'MERGE',
      recoveryWindow: millisecondsOf(options.recoveryWindow, 'recoveryWindow'),
    });
  }

  /** Switches to the other source when one stops. */
  public static failover(options: SwitchFailoverOptions = {}): FailoverConfig {
    const { primarySource } = options;
    const sourcePriority = primarySource === undefined ? undefined : { primarySource };
    return new FailoverConfig(options, { failoverMode: 'FAILOVER', sourcePriority });
  }

  /** Whether a second source is used. */
  public readonly state: State;
  private readonly span = callerSpan();

  private constructor(
    options: FailoverStateOptions,
    private readonly settings: CfnFlow.FailoverConfigProperty & { failoverMode: string },
  ) {
    this.state = options.state ?? State.ENABLED;
  }

  /** @internal */
  public _render(): CfnFlow.FailoverConfigProperty & CfnBridge.FailoverConfigProperty {
    return traced(this.span, { ...this.settings, state: this.state });
  }
}
