import type { Check } from '../check';
import { bucketElsewhere } from './bucket-elsewhere';
import { capacityNotKnown } from './capacity-not-known';
import { domainListScope } from './domain-list-scope';
import { exportedDerivedCapacity } from './exported-derived-capacity';
import { fixedNameDerivedCapacity } from './fixed-name-derived-capacity';
import { ignoredBridgeSetting } from './ignored-bridge-setting';
import { impliedStrictOrder } from './implied-strict-order';
import { importedResourcePolicy } from './imported-resource-policy';
import { mixedDomainList } from './mixed-domain-list';
import { noIpv6Egress } from './no-ipv6-egress';
import { peerOwnerNotKnown } from './peer-owner-not-known';
import { policyNotKnown } from './policy-not-known';
import { secretNeedsKey } from './secret-needs-key';
import { sharedSentencesDiffer } from './shared-sentences-differ';
import { unfilledPlaceholder } from './unfilled-placeholder';
import { unusedRoute } from './unused-route';
import { wrongCidrClass } from './wrong-cidr-class';
import { zoneOutsideRegion } from './zone-outside-region';

/** What only the constructs can report, because it leaves no trace in a template. These describe it, and load no CDK. */
export const CONSTRUCT_CHECKS: readonly Check[] = [
  fixedNameDerivedCapacity,
  exportedDerivedCapacity,
  capacityNotKnown,
  impliedStrictOrder,
  domainListScope,
  mixedDomainList,
  sharedSentencesDiffer,
  policyNotKnown,
  unfilledPlaceholder,
  importedResourcePolicy,
  secretNeedsKey,
  bucketElsewhere,
  ignoredBridgeSetting,
  wrongCidrClass,
  unusedRoute,
  zoneOutsideRegion,
  peerOwnerNotKnown,
  noIpv6Egress,
];
