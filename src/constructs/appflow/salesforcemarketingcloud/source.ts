import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Salesforce Marketing Cloud. */
export class SalesforceMarketingCloudSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('SalesforceMarketingCloud'), props);
  }
}
