import { CfnResource } from 'aws-cdk-lib/core';
import type { IConstruct } from 'constructs';

/** The L1s of these types anywhere in the app. They are told by name, so that their service's module is not loaded. */
export function resourcesOfType<T extends CfnResource>(anyConstruct: IConstruct, ...types: string[]): T[] {
  return anyConstruct.node.root.node
    .findAll()
    .filter((each): each is T => CfnResource.isCfnResource(each) && types.includes(each.cfnResourceType));
}
