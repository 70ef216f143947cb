import { Aws } from 'aws-cdk-lib/core';

/** Names of partner event sources. */
export class EventSources {
  /** The source for this account's events from Salesforce. A suffix tells several apart. */
  public static salesforceEventSource(suffix?: string): string {
    return `aws.partner/appflow/salesforce.com/${Aws.ACCOUNT_ID}${suffix ? `/${suffix}` : ''}`;
  }

  private constructor() {}
}
