import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Salesforce Marketing Cloud. */
export class SalesforceMarketingCloudSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('SalesforceMarketingCloud'), props);
  }
}
