/** The stateful engine as a plain loop over packets, for the rules of `policy-cases`. It shares no code with `src`. */

function packetsOf(flow) {
  const app = ['tls', 'http', 'ssh', 'dns'].find((name) => name in flow);
  const packet = (stage, toServer, established, first, known) => ({ stage, toServer, established, first, app: known });
  if (flow.protocol !== 'tcp') {
    const known = flow.protocol === 'udp' ? (app ?? 'failed') : 'unknown';
    return [packet('request', true, false, true, known), packet('response', false, true, true, known)];
  }
  return [
    packet('syn', true, false, true, 'unknown'),
    packet('synack', false, false, true, 'unknown'),
    packet('ack', true, false, false, 'unknown'),
    packet('request', true, true, false, app ?? 'unknown'),
    packet('response', false, true, false, app ?? 'failed'),
    packet('lastack', true, true, false, app ?? 'failed'),
  ];
}

const isApp = (rule) => ['tls', 'http', 'ssh', 'dns'].includes(rule.protocol);

function typeOf(rule) {
  if (rule.name || rule.hello) return 'transaction';
  if (rule.state) return 'packet';
  if (rule.detects) return 'detection';
  if (isApp(rule)) return 'application';
  if (rule.direction) return 'packet';
  return rule.source.negates || rule.destination.negates ? 'like-ip-only' : 'ip-only';
}

function fitsHeader(rule, flow, forward) {
  const [from, to] = forward ? ['source', 'destination'] : ['destination', 'source'];
  const port = (set, value) => set.text === 'any' || (flow.protocol !== 'icmp' && set.has(value));
  return (
    rule.source.has(flow[from]) &&
    rule.destination.has(flow[to]) &&
    port(rule.sourcePort, flow[`${from}Port`]) &&
    port(rule.destinationPort, flow[`${to}Port`])
  );
}

function matches(rule, flow, packet) {
  const type = typeOf(rule);
  if (type === 'transaction' && packet.stage !== 'request') return false;
  if (type === 'ip-only' && !packet.first) return false;
  if (type === 'detection' && packet.app === 'unknown') return false;
  if (isApp(rule) ? packet.app !== rule.protocol : rule.protocol !== 'ip' && rule.protocol !== flow.protocol) {
    return false;
  }
  if (rule.protocolTest && (rule.protocolTest === '17' ? flow.protocol !== 'udp' : flow.protocol === 'tcp')) {
    return false;
  }
  if (rule.direction && packet.toServer !== (rule.direction === 'to_server')) return false;
  if (rule.state && rule.state !== 'stateless' && packet.established !== (rule.state === 'established')) return false;
  if (
    rule.detects?.startsWith('!')
      ? ['unknown', rule.detects.slice(1)].includes(packet.app)
      : rule.detects && rule.detects !== packet.app
  ) {
    return false;
  }
  const host = flow.tls?.sni ?? flow.dns?.query ?? flow.http?.host?.toLowerCase();
  if (rule.name && !(host && rule.name.accepts(host))) return false;
  return fitsHeader(rule, flow, packet.toServer) || (rule.bothWays && fitsHeader(rule, flow, !packet.toServer));
}

function defaultDrops(defaultActions, flow, packet) {
  const drop = defaultActions.find((name) => name.startsWith('aws:drop'));
  if (!drop) return false;
  if (drop === 'aws:drop_strict' || (drop === 'aws:drop_established_app_layer' && packet.established)) return true;
  return packet.toServer && (packet.established || flow.protocol !== 'tcp');
}

/** The verdict, and the sids of the rules that decided a packet or, being alerts, saw one. */
export function simulate({ order, rules, defaultActions }, flow) {
  const rank = (rule) =>
    ['pass', 'drop', 'reject', 'alert'].indexOf(rule.action) * 1000 + (rule.priority ?? 3) * 100 + rule.sid;
  const sorted = order === 'strict' ? rules : rules.toSorted((a, b) => rank(a) - rank(b));
  const acted = new Set();
  for (const packet of packetsOf(flow)) {
    let decider;
    for (const rule of sorted.filter((each) => matches(each, flow, packet))) {
      if (rule.action === 'alert' || !decider) acted.add(rule.sid);
      if (rule.action !== 'alert') decider ??= rule;
      if (rule.action === 'pass') break;
    }
    if (decider ? decider.action !== 'pass' : defaultDrops(defaultActions, flow, packet)) {
      return { verdict: 'block', stage: packet.stage, sid: decider?.sid ?? 'default', acted };
    }
    if (decider && typeOf(decider) !== 'packet') break;
  }
  return { verdict: 'allow', stage: null, sid: null, acted };
}
