/** One connection. With no application, it carries bytes of no known protocol. */
export interface Flow {
  /** `icmp` is an echo. A number is one packet each way of that IP protocol. */
  readonly protocol: 'tcp' | 'udp' | 'icmp' | number;
  readonly source: string;
  readonly destination: string;
  readonly sourcePort?: number;
  readonly destinationPort?: number;
  /** With `split`, the ClientHello comes in two packets, and the first ends before the SNI. */
  readonly tls?: { readonly sni?: string; readonly split?: boolean };
  readonly http?: {
    readonly host?: string;
    readonly method?: string;
    readonly uri?: string;
    readonly userAgent?: string;
  };
  readonly dns?: { readonly query: string };
  readonly ssh?: object;
}

export type Stage = 'syn' | 'synack' | 'ack' | 'partial' | 'request' | 'response' | 'lastack';

export type RuleId = number | 'default';

/** What the engine did to a flow. Nothing after the first drop is reported. */
export interface Label {
  readonly verdict: 'allow' | 'block';
  readonly stage: Stage | null;
  readonly sid: RuleId | null;
  /** The rules that logged, once each, in order. */
  readonly alerts: readonly RuleId[];
  /** The pass rules that took effect, once each, in order. */
  readonly passes: readonly RuleId[];
}

export interface Case {
  readonly order: 'strict' | 'action';
  readonly defaultActions?: readonly string[];
  readonly homeNet: readonly string[];
  /** Other variables, as Suricata writes their values. `@NAME` in a rule reads the address variable `NAME`. */
  readonly addressVariables?: Readonly<Record<string, string>>;
  readonly portVariables?: Readonly<Record<string, string>>;
  readonly rules: string;
  /** At most 4,094. */
  readonly flows: readonly Flow[];
}
