import type { Finding } from '../../../../dsl/diagnostic';
import { known, type Field } from '../../../../dsl/model/field';
import type { MediaResource } from '../../../../dsl/model/media';
import type { Encryption, MediaLink } from '../../../../dsl/model/media-parts';
import type { Check, Example } from '../../../check';
import { arnOf } from '../../../firewall/arn';
import { arnFault, type ArnKind } from '../../../mediaconnect/arns';
import { inMedia, regionOf } from '../../../mediaconnect/media';
import { describeResource } from '../../../mediaconnect/wording';
import { template } from '../../example-template';
import { routerInput, routerInterface } from '../examples';

function inputIn(RegionName: string): Example {
  return template(routerInterface({ RegionName: 'eu-west-1' }), routerInput({ RegionName }));
}

export const mediaRegionMismatch: Check = {
  code: 'media-region-mismatch',
  severity: 'error',
  summary: 'A MediaConnect resource uses a secret, interface or flow from another Region.',
  why:
    'A secret must be in the same account and Region as what it encrypts, and a router input or output in the Region ' +
    'of its interface or flow. An entitlement or a zone from another Region is a warning.',
  bad: inputIn('us-east-1'),
  good: inputIn('eu-west-1'),
  check: inMedia(function* (media) {
    for (const resource of media.resources) {
      const region = regionOf(resource);
      const owner = describeResource(resource);
      const elsewhere = (field: Field<string> | undefined, noun: string, found: string | undefined): Finding[] => {
        if (!field || !found || !region || found === region) return [];
        const message = `the ${noun} is in ${found}, but ${owner} is in ${region}`;
        return [{ span: field.span, message, help: 'put both in the same Region' }];
      };
      const regionIn = (
        link: MediaLink | undefined,
        kind: 'flow' | 'router-interface',
        arnKind: ArnKind,
      ): string | undefined => {
        const target = media.target(link, kind);
        return target ? regionOf(target) : link && !arnFault(link, arnKind) ? arnOf(link)?.region : undefined;
      };

      for (const secret of secretsOf(resource)) {
        const arn = arnOf(secret);
        yield* elsewhere(secret, 'secret', arn?.region);
        if (!arn?.account || !resource.account || arn.account === resource.account) continue;
        const message = `the secret is in account ${arn.account}, but ${owner} is in ${resource.account}`;
        yield { span: secret.span, message, help: 'use a secret of the same account' };
      }
      for (const { networkInterface, flow } of 'configurations' in resource ? resource.configurations.items : []) {
        yield* elsewhere(
          networkInterface,
          'network interface',
          regionIn(networkInterface, 'router-interface', 'routerNetworkInterface'),
        );
        yield* elsewhere(flow, 'flow', regionIn(flow, 'flow', 'flow'));
      }
      const entitlement = resource.kind === 'flow' ? resource.source?.entitlement : undefined;
      const zone = resource.kind === 'flow' || 'configurations' in resource ? resource.zone : undefined;
      const doubts = [
        ...elsewhere(entitlement, 'entitlement', entitlement && arnOf(entitlement)?.region),
        ...elsewhere(zone, `zone ${known(zone)}`, /^([a-z-]+-\d)[a-z]$/.exec(known(zone) ?? '')?.[1]),
      ];
      for (const finding of doubts) yield { ...finding, severity: 'warning' };
    }
  }),
};

function secretsOf(resource: MediaResource): Field<string>[] {
  const holders: ({ encryption?: Encryption; transitEncryption?: Encryption } | undefined)[] = [];
  if (resource.kind === 'flow') holders.push(resource.source);
  if (resource.kind === 'source' || resource.kind === 'output' || resource.kind === 'entitlement')
    holders.push(resource);
  if ('configurations' in resource) {
    holders.push(resource, ...resource.configurations.items.flatMap((each) => [each, ...each.protocols.items]));
  }
  return holders.flatMap((holder) =>
    [holder?.encryption?.secret ?? [], holder?.transitEncryption?.secret ?? []].flat(),
  );
}
