/**
 * Chooses the rules that make the first matching sentence decide a connection.
 *
 * The engine ranks only the rules that match the same packet, and an earlier packet beats an earlier rule. So:
 * - Every rule names a direction, and a pass covers one packet unless no earlier rule can still want the connection.
 * - A drop first opens a window for the earlier rules that it overlaps: within it, the handshake and the first part of
 *   a ClientHello pass, and the whole ClientHello is dropped. A window lies within its drop, so that once a sentence's
 *   rules have run, nothing in its region is left to later ones.
 * - A default drop is one more such drop, whose window closes the policy's last group of sentences.
 */
import type { Diagnostic } from '../diagnostic';
import type { Sentence } from '../model/sentence';
import { BoxIndex } from './box-index';
import type { Claim } from './claims';
import {
  type Draft,
  draftOf,
  ESTABLISHED,
  hostDrafts,
  NOT_ESTABLISHED,
  type Option,
  TO_SERVER,
  WHOLE_HELLO,
} from './draft';
import {
  boxOf,
  type Endpoints,
  endpointsOf,
  hullWithin,
  intersection,
  isCovered,
  mayOverlap,
  type Region,
  regionOf,
} from './region';

type Query = Pick<Claim, 'region' | 'box' | 'position'>;

/** The part of a drop's region in which earlier rules wait, with those rules. */
interface Window {
  readonly endpoints: Endpoints;
  readonly waiting: readonly Claim[];
}

/** Finding more covering rules than this rarely changes the answer, and a wrong "no" costs only a spare rule. */
const MOST_COVERING = 32;

function decides(claim: Claim, protocols: readonly string[]): boolean {
  const { sentence } = claim;
  return (
    sentence !== undefined &&
    sentence.action.value !== 'alert' &&
    sentence.traffic.hosts.length === 0 &&
    protocols.includes(sentence.traffic.protocol.value)
  );
}

/** The engine pairs the packets of TCP, UDP, ICMP and SCTP. Of any other protocol, each packet opens a connection. */
function hasReplies(protocol: string): boolean {
  return !/^\d/.test(protocol) || ['1', '58', '132'].includes(protocol);
}

/** Keeps the first of the claims that have one region, since a list of hosts repeats its region many times. */
function indexOf(claims: readonly Claim[]): BoxIndex<Claim> {
  const seen = new Set<string>();
  return new BoxIndex(
    claims.filter(({ region, mayPass, sentence }) => {
      const key = `${mayPass} ${!sentence} ${region.map(({ bounds, names }) => `${bounds} ${names}`).join('|')}`;
      return !seen.has(key) && seen.add(key);
    }),
  );
}

export class FirstMatch {
  private readonly waitingForHandshake: BoxIndex<Claim>;
  private readonly waitingForHello: BoxIndex<Claim>;
  private readonly readers: Readonly<Record<string, BoxIndex<Claim> | undefined>>;
  private readonly tcpDeciders: BoxIndex<Claim>;
  private readonly tlsDeciders: BoxIndex<Claim>;
  private readonly replyDrops: BoxIndex<Claim>;
  private readonly defaultDrop: string | undefined;

  /** @param claims - of the whole policy, in order; `group` is the number of the one being compiled */
  constructor(
    private readonly claims: readonly Claim[],
    private readonly group: number,
    private readonly order: 'strict' | 'action',
    private readonly defaultActions: readonly string[],
  ) {
    // A hand-written drop or alert is no reason to let through what a sentence drops.
    const waiting = claims.filter(({ sentence, mayPass }) => sentence ?? mayPass);
    this.waitingForHandshake = indexOf(waiting.filter((claim) => claim.needsHandshake));
    this.waitingForHello = indexOf(waiting.filter((claim) => claim.needsHello));
    this.readers = {
      tls: indexOf(claims.filter((claim) => claim.needsHello)),
      http: indexOf(claims.filter((claim) => claim.needsHeaders)),
    };
    this.tcpDeciders = new BoxIndex(claims.filter((claim) => decides(claim, ['ip', 'tcp'])));
    this.tlsDeciders = new BoxIndex(claims.filter((claim) => decides(claim, ['ip', 'tcp', 'tls'])));
    // These matter when they come after a sentence, and the index finds what comes before.
    this.replyDrops = new BoxIndex(
      claims.filter((claim) => claim.dropsReplies).map((claim) => ({ ...claim, position: -claim.position })),
    );
    this.defaultDrop = order === 'strict' ? defaultActions.find((name) => name.startsWith('aws:drop_')) : undefined;
  }

  public draftsFor(sentence: Sentence, claim: Claim): Draft[] {
    if (sentence.traffic.hosts.length > 0) return hostDrafts(sentence);
    if (sentence.action.value === 'pass') return this.pass(sentence, claim);
    if (sentence.action.value !== 'alert') return this.block(sentence, claim);
    // Each form logs as few packets of the connection as the engine allows.
    if (claim.needsHello) return [draftOf(sentence, TO_SERVER, WHOLE_HELLO)];
    return [
      draftOf(
        sentence,
        claim.needsHandshake || !hasReplies(sentence.traffic.protocol.value) ? TO_SERVER : NOT_ESTABLISHED,
      ),
    ];
  }

  private pass(sentence: Sentence, claim: Claim): Draft[] {
    const protocol = sentence.traffic.protocol.value;
    const readers = this.readers[protocol];
    // An application rule takes the whole flow, replies included, unless `established` holds it to the packet.
    if (claim.needsHandshake && !(readers && overlapsAny(readers, claim))) return [draftOf(sentence, TO_SERVER)];
    const match = draftOf(sentence, claim.needsHandshake ? ESTABLISHED : TO_SERVER);
    const threatened =
      this.defaultDropsReplies(protocol) || overlapsAny(this.replyDrops, { ...claim, position: -claim.position });
    if (!threatened || !hasReplies(protocol)) return [match];
    const reply = draftOf(sentence, ['flow', claim.needsHandshake ? 'established,to_client' : 'to_client']);
    return [match, { ...reply, role: 'reply', purpose: 'replies' }];
  }

  private defaultDropsReplies(protocol: string): boolean {
    if (['aws:drop_strict', 'aws:drop_established_app_layer'].includes(this.defaultDrop ?? '')) return true;
    // AWS says of the other two that they drop all unmatched UDP and ICMP.
    return this.defaultDrop !== undefined && !['tcp', 'tls', 'http'].includes(protocol);
  }

  private block(sentence: Sentence, claim: Claim): Draft[] {
    const match = draftOf(sentence, TO_SERVER);
    if (!decides(claim, ['ip', 'tcp', 'tls'])) return [match];
    if (this.order === 'action') return this.blockLate(match, claim);
    const hello = this.window(this.waitingForHello, this.tlsDeciders, claim, sentence.traffic);
    const drafts = hello ? helloDrafts(match, hello.endpoints) : [];
    if (match.protocol === 'tls') {
      const spent = hello && this.isDecided(this.tlsDeciders, claim, regionOf(hello.endpoints, this.group));
      return spent ? [{ ...drafts[0]!, role: 'match' }, drafts[1]!] : [...drafts, match];
    }
    const handshake = this.window(this.waitingForHandshake, this.tcpDeciders, claim, sentence.traffic);
    return [...drafts, ...(handshake ? this.handshakeDrafts(match, handshake.endpoints) : []), match];
  }

  /** Under action order a pass would outrank the drop that it serves, so the drop spares what others wait for. */
  private blockLate(match: Draft, claim: Claim): Draft[] {
    const hello = overlapsAny(this.waitingForHello, claim);
    const wholeHello = { ...match, protocol: 'tls', options: [TO_SERVER, WHOLE_HELLO] };
    if (match.protocol === 'tls') return [hello ? wholeHello : match];
    if (!overlapsAny(this.waitingForHandshake, claim)) return [match];
    const tcp = (role: Draft['role'], ...options: Option[]): Draft => ({
      ...match,
      role,
      protocol: 'tcp',
      options: [ESTABLISHED, ...options],
    });
    const drafts: Draft[] = hello
      ? [
          tcp('match', ['app-layer-protocol', '!tls']),
          tcp('unknown', ['app-layer-protocol', 'unknown']),
          { ...wholeHello, role: 'hello' },
        ]
      : [tcp('match')];
    if (match.protocol === 'ip') drafts.push({ ...match, role: 'not-tcp', options: [['ip_proto', '!TCP'], TO_SERVER] });
    return drafts;
  }

  /** The window of the default drop, to follow the rules of the last sentence's group. `later` claims follow it. */
  public closing(last: Sentence, later: readonly Claim[]): { drafts: Draft[]; diagnostics: Diagnostic[] } {
    const closing = { drafts: [] as Draft[], diagnostics: [] as Diagnostic[] };
    // The two application-layer defaults wait for a whole request by themselves.
    if (this.defaultDrop !== 'aws:drop_strict' && this.defaultDrop !== 'aws:drop_established') return closing;
    const everything = endpointsOf(Array.from({ length: 4 }, () => ({ kind: 'any', span: last.span })));
    const region = regionOf(everything, this.group);
    const query = { region, box: boxOf(region), position: this.claims.length };

    const add = (
      window: Window | undefined,
      isRival: (claim: Claim) => boolean,
      draft: (base: Draft, endpoints: Endpoints) => Draft[],
    ): void => {
      if (!window) return;
      const within = regionOf(window.endpoints, this.group);
      const rival = later.find((claim) => claim.mayPass && isRival(claim) && mayOverlap(claim.region, within));
      const victim = window.waiting.find((claim) => claim.mayPass);
      const sentence = (victim ?? window.waiting[0])?.sentence ?? last;
      if (!rival)
        closing.drafts.push(...draft({ ...draftOf(sentence), action: 'drop', closing: true }, window.endpoints));
      else if (victim && closing.diagnostics.length === 0) closing.diagnostics.push(this.blockedByRival(victim, rival));
    };
    const ofSentences = (claim: Claim): boolean => claim.sentence !== undefined;
    const logged = this.defaultActions.some((name) => name.startsWith('aws:alert_'));
    add(
      this.window(this.waitingForHello, this.tlsDeciders, query, everything, ofSentences),
      (claim) => !claim.needsHeaders || claim.needsHello,
      (base, endpoints) => {
        const [drop, partial] = helloDrafts(base, endpoints);
        const options: Option[] = logged ? [...drop.options] : [...drop.options, ['noalert']];
        return [{ ...drop, options, purpose: 'no rule allows this TLS connection' }, partial];
      },
    );
    if (this.defaultDrop === 'aws:drop_strict') {
      add(
        this.window(this.waitingForHandshake, this.tcpDeciders, query, everything, ofSentences),
        (claim) => !claim.needsHandshake || claim.unseen === true,
        (base, endpoints) => this.handshakeDrafts(base, endpoints),
      );
    }
    return closing;
  }

  private blockedByRival(victim: Claim, rival: Claim): Diagnostic {
    const lost = this.defaultDrop === 'aws:drop_strict' ? 'the handshake' : 'a ClientHello that comes in two packets';
    return {
      code: 'first-match-not-kept',
      severity: rival.unseen ? 'warning' : 'error',
      span: victim.span,
      message: `${this.defaultDrop} drops ${lost} before this sentence can match`,
      related: [{ span: rival.span, message: 'rules to prevent that would override this later group' }],
      help: 'use the default action aws:drop_established_app_layer_to_server, or put the sentences in the last group',
    };
  }

  private handshakeDrafts(base: Draft, endpoints: Endpoints): Draft[] {
    const pass = { ...base, action: 'pass', protocol: 'tcp', endpoints, purpose: 'handshake for the rules above' };
    const drafts: Draft[] = [{ ...pass, role: 'handshake', options: [NOT_ESTABLISHED] }];
    if (this.defaultDrop === 'aws:drop_strict') {
      drafts.push({ ...pass, role: 'handshake-reply', options: [['flow', 'not_established,to_client']] });
    }
    return drafts;
  }

  private window(
    waiters: BoxIndex<Claim>,
    deciders: BoxIndex<Claim>,
    drop: Query,
    endpoints: Endpoints,
    counts: (claim: Claim) => boolean = () => true,
  ): Window | undefined {
    const found = waiters.before(drop, (claim) => counts(claim) && mayOverlap(claim.region, drop.region));
    if (!found.complete) return { endpoints, waiting: found.items };
    const waiting = found.items.filter((claim) => {
      const region = intersection(claim.region, drop.region);
      return !this.isDecided(deciders, { region, box: boxOf(region), position: drop.position });
    });
    return waiting.length > 0 ? { endpoints: hullWithin(endpoints, drop.region, waiting), waiting } : undefined;
  }

  private isDecided(deciders: BoxIndex<Claim>, query: Query, ...others: Region[]): boolean {
    const { items } = deciders.before(query, ({ region }) => mayOverlap(region, query.region), MOST_COVERING);
    return isCovered(query.region, [...others, ...items.map(({ region }) => region)]);
  }
}

function overlapsAny(index: BoxIndex<Claim>, query: Query): boolean {
  const { items, complete } = index.before(query, ({ region }) => mayOverlap(region, query.region), 1);
  return items.length > 0 || !complete;
}

/** The pass sees the whole ClientHello too, but by then the drop has taken the flow. */
function helloDrafts(base: Draft, endpoints: Endpoints): [Draft, Draft] {
  const tls = { ...base, protocol: 'tls', endpoints };
  return [
    { ...tls, role: 'hello', options: [TO_SERVER, WHOLE_HELLO] },
    { ...tls, role: 'partial', action: 'pass', options: [ESTABLISHED], purpose: 'start of a split ClientHello' },
  ];
}
