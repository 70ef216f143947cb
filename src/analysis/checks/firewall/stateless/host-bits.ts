import type { Finding } from '../../../../dsl/diagnostic';
import type { Model } from '../../../../dsl/model/model';
import { hostBitsIn } from '../../../../dsl/suricata/literals';
import { addressesIn } from '../../../firewall/resources';

/** CIDRs with host bits set in stateless rules and TLS inspection scopes. Part of the check `host-bits-set`. */
export function* findStatelessHostBits(model: Model): Iterable<Finding> {
  for (const { value, span } of addressesIn(model)) {
    const fault = hostBitsIn(value);
    if (fault) yield { span, message: fault.message, help: fault.help };
  }
}
