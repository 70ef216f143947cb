import type { Schedule } from 'aws-cdk-lib/aws-events';
import type { Duration } from 'aws-cdk-lib/core';
import type { TriggeredFlowProps } from './flow-base';

/** Which records a scheduled run reads. */
export enum DataPullMode {
  /** Every record, on every run. */
  COMPLETE = 'Complete',
  /** The records that are new or changed since the last run. The first run reaches back 30 days. */
  INCREMENTAL = 'Incremental',
}

/** What each scheduled run reads. */
export interface DataPullConfig {
  /** Whether a run reads every record, or only the changes. */
  readonly mode: DataPullMode;

  /**
   * The field by which an incremental pull tells which records have changed.
   *
   * @default - the connector's choice
   */
  readonly timestampField?: string;
}

/** The window in which a schedule runs. */
export interface ScheduleProperties {
  /**
   * When the runs begin. If that is past at a deployment, a custom resource moves it to the next run of the same cadence.
   *
   * @default - when the flow is activated
   */
  readonly startTime?: Date;

  /**
   * How far ahead the start must be when it is moved, so that it is still ahead when the flow is deployed.
   *
   * @default Duration.minutes(10)
   */
  readonly startTimeMargin?: Duration;

  /**
   * When the runs end. Once that is past, the flow cannot be created or updated.
   *
   * @default - never
   */
  readonly endTime?: Date;

  /**
   * A delay for records that reach the source late, of up to 10 hours.
   *
   * @default - none
   */
  readonly offset?: Duration;

  /**
   * How far back the first incremental run reaches.
   *
   * @default - 30 days
   */
  readonly firstExecutionFrom?: Date;

  /**
   * A label, such as `Europe/Warsaw`. It does not change when the flow runs.
   *
   * @default - none
   */
  readonly timezone?: string;
}

/** What an `OnScheduleFlow` takes. */
export interface OnScheduleFlowProps extends TriggeredFlowProps {
  /** When the flow runs: a rate or a cron expression. */
  readonly schedule: Schedule;
  /** What each run reads. */
  readonly pullConfig: DataPullConfig;

  /**
   * When the runs begin and end.
   *
   * @default - the flow runs from its activation, with no end
   */
  readonly scheduleProperties?: ScheduleProperties;

  /**
   * The failures in a row, from 1 to 100, after which AppFlow deactivates the flow.
   *
   * @default - AppFlow's own
   */
  readonly flowErrorDeactivationThreshold?: number;
}
