import { ConnectorType } from '../core/connector-type';
import { SourceBase, type ObjectSourceProps } from '../core/source';

/** Reads from Mailchimp. */
export class MailchimpSource extends SourceBase {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('Mailchimp'), props);
  }
}
