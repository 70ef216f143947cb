/** What the stateless engine does with a packet. */
export enum StatelessStandardAction {
  /** Hands it to the stateful engine. Only such packets are logged. */
  FORWARD = 'aws:forward_to_sfe',
  /** Lets it through, with no stateful inspection. */
  PASS = 'aws:pass',
  /** Discards it. */
  DROP = 'aws:drop',
}

/** What a 5-tuple rule does with the traffic that it matches. */
export enum StatefulStandardAction {
  /** Lets it through. */
  PASS = 'PASS',
  /** Discards and logs it. */
  DROP = 'DROP',
  /** Discards and logs it, and resets the connection. Only for TCP. */
  REJECT = 'REJECT',
  /** Logs it, and decides nothing. */
  ALERT = 'ALERT',
}

/** What a strict-order policy does with packets that no stateful rule decides. A drop logs nothing without its alert. */
export enum StatefulStrictAction {
  /** Drops every such packet, handshakes included. */
  DROP_STRICT = 'aws:drop_strict',
  /** Lets TCP handshakes complete, then drops what the client sends. Drops all UDP and ICMP. */
  DROP_ESTABLISHED = 'aws:drop_established',
  /** Waits for a server name that is split over packets, then drops both ways. */
  DROP_ESTABLISHED_APP_LAYER = 'aws:drop_established_app_layer',
  /** Waits for a server name that is split over packets, then drops what the client sends. */
  DROP_ESTABLISHED_APP_LAYER_TO_SERVER = 'aws:drop_established_app_layer_to_server',
  /** Logs what `DROP_STRICT` drops. */
  ALERT_STRICT = 'aws:alert_strict',
  /** Logs what `DROP_ESTABLISHED` drops. */
  ALERT_ESTABLISHED = 'aws:alert_established',
  /** Logs what `DROP_ESTABLISHED_APP_LAYER` drops. */
  ALERT_ESTABLISHED_APP_LAYER = 'aws:alert_established_app_layer',
  /** Logs what `DROP_ESTABLISHED_APP_LAYER_TO_SERVER` drops. */
  ALERT_ESTABLISHED_APP_LAYER_TO_SERVER = 'aws:alert_established_app_layer_to_server',
}

/** The order in which stateful rules are tried. A policy and its groups must agree on it. */
export enum StatefulRuleOptions {
  /** Every pass first, then drop, reject and alert. */
  DEFAULT_ACTION_ORDER = 'DEFAULT_ACTION_ORDER',
  /** Groups by ascending priority, and their rules as written. */
  STRICT_ORDER = 'STRICT_ORDER',
}

/** What becomes of a connection that the firewall first sees in its middle. */
export enum StreamExceptionPolicy {
  /** It is dropped. */
  DROP = 'DROP',
  /** It is dropped, and the client gets a reset so that it connects anew. */
  REJECT = 'REJECT',
  /** It is inspected without its beginning, so rules on application protocols miss it. */
  CONTINUE = 'CONTINUE',
}
