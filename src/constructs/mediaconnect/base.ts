import type { IResource, RemovalPolicy } from 'aws-cdk-lib/core';
import { Resource } from 'aws-cdk-lib/core';

/** A resource whose removal policy also holds for what it cannot work without, and for what is a part of it. */
export abstract class MediaConnectResource extends Resource {
  private policy?: RemovalPolicy;
  private hasOwnPolicy = false;
  private readonly followers: IResource[] = [];

  /** Also applies to its outputs, sources and entitlements that have no policy of their own, and to its roles. */
  public override applyRemovalPolicy(policy: RemovalPolicy): void {
    this.hasOwnPolicy = true;
    this.passOn(policy);
  }

  /** @internal */
  public _sharePolicyWith(follower: IResource): void {
    this.followers.push(follower);
    if (this.policy) this.applyTo(follower, this.policy);
  }

  private passOn(policy: RemovalPolicy): void {
    super.applyRemovalPolicy(policy);
    this.policy = policy;
    for (const follower of this.followers) this.applyTo(follower, policy);
  }

  private applyTo(follower: IResource, policy: RemovalPolicy): void {
    if (!(follower instanceof MediaConnectResource)) follower.applyRemovalPolicy(policy);
    else if (!follower.hasOwnPolicy) follower.passOn(policy);
  }
}

export interface ChildOptions {
  /**
   * What happens when it leaves the stack. One that is retained goes on working after its code is deleted.
   *
   * @default - that of its flow or bridge, or `DESTROY` if that is imported
   */
  readonly removalPolicy?: RemovalPolicy;
}

export function followParent(child: MediaConnectResource, parent: IResource, { removalPolicy }: ChildOptions): void {
  if (removalPolicy) child.applyRemovalPolicy(removalPolicy);
  else if (parent instanceof MediaConnectResource) parent._sharePolicyWith(child);
}
