import type { IResource, RemovalPolicy } from 'aws-cdk-lib/core';
import { Resource } from 'aws-cdk-lib/core';
import { Signals } from '../../signals/signals';

/** A resource whose removal policy also holds for what it cannot work without, and for what is a part of it. */
export abstract class MediaConnectResource extends Resource {
  private readonly policy = Signals.state<RemovalPolicy | undefined>(undefined);
  private readonly hasOwnPolicy = Signals.state(false);
  private readonly followers = Signals.list<IResource>();

  /** Also applies to its outputs, sources and entitlements that have no policy of their own, and to its roles. */
  public override applyRemovalPolicy(policy: RemovalPolicy): void {
    this.hasOwnPolicy.set(true);
    this.passOn(policy);
  }

  /** @internal */
  public _sharePolicyWith(follower: IResource): void {
    this.followers.push(follower);
    const policy = this.policy.get();
    if (policy) this.applyTo(follower, policy);
  }

  private passOn(policy: RemovalPolicy): void {
    super.applyRemovalPolicy(policy);
    this.policy.set(policy);
    for (const follower of this.followers.get()) this.applyTo(follower, policy);
  }

  private applyTo(follower: IResource, policy: RemovalPolicy): void {
    if (!(follower instanceof MediaConnectResource)) follower.applyRemovalPolicy(policy);
    else if (!follower.hasOwnPolicy.get()) follower.passOn(policy);
  }
}

/** What the outputs, sources and entitlements of a flow or a bridge share. */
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
