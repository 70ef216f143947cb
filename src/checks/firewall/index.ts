import type { Check } from '../check';
import { associationNotSupported } from './associations/association-not-supported';
import { associationZone } from './associations/association-zone';
import { tooManyMonitors } from './associations/too-many-monitors';
import { duplicateDomain } from './domains/duplicate-domain';
import { emptyDomainList } from './domains/empty-domain-list';
import { invalidDomain } from './domains/invalid-domain';
import { invalidArn } from './fields/invalid-arn';
import { invalidName } from './fields/invalid-name';
import { invalidText } from './fields/invalid-text';
import { numberOutOfRange } from './fields/number-out-of-range';
import { quotaExceeded } from './fields/quota-exceeded';
import { unknownValue } from './fields/unknown-value';
import { endpointByIndex } from './firewalls/endpoint-by-index';
import { endpointVpcOnGateway } from './firewalls/endpoint-vpc-on-gateway';
import { firewallPlacement } from './firewalls/firewall-placement';
import { notShareable } from './firewalls/not-shareable';
import { previewProxy } from './firewalls/preview-proxy';
import { subnetsShareZone } from './firewalls/subnets-share-zone';
import { unsupportedZone } from './firewalls/unsupported-zone';
import { capacityExceeded } from './groups/capacity-exceeded';
import { emptyRuleGroup } from './groups/empty-rule-group';
import { groupTypeMismatch } from './groups/group-type-mismatch';
import { rulesSourceCount } from './groups/rules-source-count';
import { rulesStringTooLarge } from './groups/rules-string-too-large';
import { statefulSetting } from './groups/stateful-setting';
import { templateTooLarge } from './groups/template-too-large';
import { duplicateLogType } from './logging/duplicate-log-type';
import { duplicateLogging } from './logging/duplicate-logging';
import { invalidLogDestination } from './logging/invalid-log-destination';
import { tlsLogWithoutInspection } from './logging/tls-log-without-inspection';
import { conflictingDefaultActions } from './policies/conflicting-default-actions';
import { duplicateGroup } from './policies/duplicate-group';
import { groupInWrongList } from './policies/group-in-wrong-list';
import { http2NotCovered } from './policies/http2-not-covered';
import { invalidSessionHolding } from './policies/invalid-session-holding';
import { missingPriority } from './policies/missing-priority';
import { needsStrictOrder } from './policies/needs-strict-order';
import { overrideNotManaged } from './policies/override-not-managed';
import { policyCapacityExceeded } from './policies/policy-capacity-exceeded';
import { policyVariable } from './policies/policy-variable';
import { regionMismatch } from './policies/region-mismatch';
import { resolvedDomainInactive } from './policies/resolved-domain-inactive';
import { ruleOrderMismatch } from './policies/rule-order-mismatch';
import { tooManyGroups } from './policies/too-many-groups';
import { unknownManagedGroup } from './policies/unknown-managed-group';
import { categoryProtocol } from './rules/category-protocol';
import { commentWithCrlf } from './rules/comment-with-crlf';
import { continuedRule } from './rules/continued-rule';
import { geoipWithCategory } from './rules/geoip-with-category';
import { gidNotAllowed } from './rules/gid-not-allowed';
import { invalidEndpointVpc } from './rules/invalid-endpoint-vpc';
import { invalidFiveTuple } from './rules/invalid-five-tuple';
import { invalidResolvedDomain } from './rules/invalid-resolved-domain';
import { keywordInStrictOrder } from './rules/keyword-in-strict-order';
import { pcreAlone } from './rules/pcre-alone';
import { refusedKeyword } from './rules/refused-keyword';
import { rejectNotSupported } from './rules/reject-not-supported';
import { ruleTooLong } from './rules/rule-too-long';
import { sidTooLarge } from './rules/sid-too-large';
import { unknownCategory } from './rules/unknown-category';
import { unknownCountry } from './rules/unknown-country';
import { unsupportedAction } from './rules/unsupported-action';
import { unsupportedKeyword } from './rules/unsupported-keyword';
import { duplicatePriority } from './stateless/duplicate-priority';
import { flagOutsideMask } from './stateless/flag-outside-mask';
import { flagsWithoutTcp } from './stateless/flags-without-tcp';
import { invalidCidr } from './stateless/invalid-cidr';
import { portsWithoutProtocol } from './stateless/ports-without-protocol';
import { reversedPortRange } from './stateless/reversed-port-range';
import { standardActionCount } from './stateless/standard-action-count';
import { statelessWithoutAddress } from './stateless/stateless-without-address';
import { tooManyCustomActions } from './stateless/too-many-custom-actions';
import { undefinedAction } from './stateless/undefined-action';
import { invalidTlsScope } from './tls/invalid-tls-scope';
import { missingCertificate } from './tls/missing-certificate';
import { tooManyCertificates } from './tls/too-many-certificates';
import { duplicateReference } from './variables/duplicate-reference';
import { tooManyReferences } from './variables/too-many-references';
import { undeclaredReference } from './variables/undeclared-reference';
import { undeclaredVariable } from './variables/undeclared-variable';
import { unusedVariable } from './variables/unused-variable';
import { unverifiedVariable } from './variables/unverified-variable';

/** What Network Firewall refuses or does not support. */
export const FIREWALL_CHECKS: readonly Check[] = [
  categoryProtocol,
  continuedRule,
  commentWithCrlf,
  geoipWithCategory,
  gidNotAllowed,
  invalidEndpointVpc,
  invalidFiveTuple,
  invalidResolvedDomain,
  keywordInStrictOrder,
  pcreAlone,
  refusedKeyword,
  rejectNotSupported,
  ruleTooLong,
  sidTooLarge,
  unknownCategory,
  unknownCountry,
  unsupportedAction,
  unsupportedKeyword,

  duplicateReference,
  tooManyReferences,
  undeclaredReference,
  undeclaredVariable,
  unusedVariable,
  unverifiedVariable,

  duplicateDomain,
  emptyDomainList,
  invalidDomain,

  duplicatePriority,
  flagOutsideMask,
  flagsWithoutTcp,
  invalidCidr,
  portsWithoutProtocol,
  reversedPortRange,
  standardActionCount,
  statelessWithoutAddress,
  tooManyCustomActions,
  undefinedAction,

  capacityExceeded,
  emptyRuleGroup,
  groupTypeMismatch,
  rulesSourceCount,
  rulesStringTooLarge,
  statefulSetting,
  templateTooLarge,

  conflictingDefaultActions,
  duplicateGroup,
  groupInWrongList,
  http2NotCovered,
  invalidSessionHolding,
  missingPriority,
  needsStrictOrder,
  overrideNotManaged,
  policyCapacityExceeded,
  policyVariable,
  regionMismatch,
  resolvedDomainInactive,
  ruleOrderMismatch,
  tooManyGroups,
  unknownManagedGroup,

  endpointByIndex,
  endpointVpcOnGateway,
  firewallPlacement,
  notShareable,
  previewProxy,
  subnetsShareZone,
  unsupportedZone,

  duplicateLogType,
  duplicateLogging,
  invalidLogDestination,
  tlsLogWithoutInspection,

  invalidTlsScope,
  missingCertificate,
  tooManyCertificates,

  associationNotSupported,
  associationZone,
  tooManyMonitors,

  invalidArn,
  invalidName,
  invalidText,
  numberOutOfRange,
  quotaExceeded,
  unknownValue,
];
