/** A network as boxes and arrows, before it is given a format. Every text in it may be a user's own. */

export type NodeKind = 'subnet' | 'firewall' | 'nat' | 'gateway' | 'transit' | 'outside';

export interface PictureNode {
  /** The key of its part of the network. It is never shown. */
  readonly key: string;
  readonly kind: NodeKind;
  readonly lines: readonly string[];
  /** The key of the VPC that it is drawn in, and the name of its zone there. */
  readonly vpc?: string;
  readonly zone?: string;
  /** Whether the traffic that is asked about passes it, or ends there against its will. */
  readonly mark?: 'path' | 'stop';
  /** True where that traffic is meant to arrive. It is drawn by itself even if the traffic never gets there. */
  readonly isDestination?: boolean;
}

export interface PictureEdge {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  /** A `link` is an attachment that no route uses. */
  readonly kind: 'route' | 'both-ways' | 'link';
  readonly isOnPath?: boolean;
  /** True for a leg of the path that no route of the picture stands for. */
  readonly isAdded?: boolean;
}

export interface PictureVpc {
  readonly key: string;
  readonly lines: readonly string[];
  /** Says how many others it stands for. */
  readonly note?: string;
}

export interface Picture {
  readonly vpcs: readonly PictureVpc[];
  readonly nodes: readonly PictureNode[];
  readonly edges: readonly PictureEdge[];
  readonly caption: readonly string[];
}

/** The fill of each kind of box. They are pale, so that dark text and the path stand out on any of them. */
export const FILLS: Readonly<Record<NodeKind, string>> = {
  subnet: '#ffffff',
  firewall: '#ffe0b3',
  nat: '#e6dcf5',
  gateway: '#d6e9fb',
  transit: '#d6e9fb',
  outside: '#eeeeee',
};

export const MARK_COLOURS = { path: '#1a7f37', stop: '#cf222e' } as const;

export function isDefaultRoute({ label }: PictureEdge): boolean {
  return /(^| )(0\.0\.0\.0|::)\/0/.test(label);
}
