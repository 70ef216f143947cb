/** Which of Salesforce's APIs moves the records. */
export enum SalesforceDataTransferApi {
  /** AppFlow chooses for each run, by the number of records. */
  AUTOMATIC = 'AUTOMATIC',
  /** Bulk API 2.0, which carries no compound fields. */
  BULKV2 = 'BULKV2',
  /** The REST API, which suits small transfers. */
  REST_SYNC = 'REST_SYNC',
}
