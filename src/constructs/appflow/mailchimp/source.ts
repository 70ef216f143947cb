import { ConnectorType } from '../core/connector-type';
import { ObjectSource, type ObjectSourceProps } from '../core/source';

/** Reads from Mailchimp. */
export class MailchimpSource extends ObjectSource {
  constructor(props: ObjectSourceProps) {
    super(ConnectorType.custom('Mailchimp'), props);
  }
}
