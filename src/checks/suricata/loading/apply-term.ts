import type { Keyword } from '../../../dsl/suricata/keywords/keyword';
import { KEYWORDS } from '../../../dsl/suricata/keywords/table';
import { addBufferContent, addContent, markFastPattern, markPrefilter, modifyContent, moveContent } from './contents';
import { clash, requirementOf, type LoadingRule } from './loading-rule';
import * as payload from './payload-tests';
import * as protocol from './protocol';
import { addFlow, addSide, openResponseBody } from './sides';
import type { Term } from './term';

type Step = (loading: LoadingRule, term: Term) => void;

/** While a sticky buffer is in force, the engine looks only there for an earlier use of these, so it misses a repeat. */
const OVERLOOKED = ['threshold', 'detection_filter', 'dsize'];

/** The earlier option that a keyword cannot stand beside. */
function rivalOf(keyword: Keyword, earlier: readonly Term[]): Term | undefined {
  if (!keyword.once && !keyword.excludes) return undefined;
  for (const term of earlier) {
    if (term.keyword === keyword ? keyword.once : term.keyword.name === keyword.excludes) return term;
  }
  return undefined;
}

function refuseBeside(loading: LoadingRule, term: Term, other: Term): void {
  const refusal = clash(term.option, other.option);
  if (!loading.buffers.sticky || !OVERLOOKED.includes(term.keyword.name)) throw refusal;
  loading.report('sloppy-option', refusal.finding);
}

function addTarget(loading: LoadingRule, term: Term): void {
  const other = term.text && loading.earlier('target').find(({ text }) => text && text !== term.text);
  if (other) throw clash(term.option, other.option);
}

/** `flowbits:noalert` is only another way to write `noalert`. */
function addFlowbits({ buffers }: LoadingRule, term: Term): void {
  if (term.text !== 'noalert') buffers.add(term);
}

/** The keywords that do more to a rule than their entry in the table says. */
const STEPS: ReadonlyMap<string, Step> = new Map<string, Step>([
  ['content', addContent],
  ['fast_pattern', markFastPattern],
  ['prefilter', markPrefilter],
  ['pcre', payload.addPcre],
  ['byte_test', payload.addByteOperation],
  ['byte_jump', payload.addByteOperation],
  ['byte_extract', payload.addByteOperation],
  ['byte_math', payload.addByteOperation],
  ['isdataat', payload.addIsDataAt],
  ['entropy', payload.addPlainTest],
  ['lua', payload.addPlainTest],
  ['bsize', payload.addBufferTest],
  ['absent', payload.addBufferTest],
  ['dataset', payload.addBufferTest],
  ['datarep', payload.addBufferTest],
  ['base64_decode', payload.addBase64Decode],
  ['base64_data', payload.openBase64Data],
  ['pkt_data', ({ buffers }) => buffers.openPayload()],
  ['flow', addFlow],
  ['flowbits', addFlowbits],
  ['http.response_body', openResponseBody],
  ['frame', protocol.openFrame],
  ['ip_proto', protocol.addIpProtocolTest],
  ['app-layer-protocol', protocol.addProtocolTest],
  ['app-layer-event', protocol.addApplicationEvent],
  ['app-layer-state', protocol.addApplicationState],
  ['target', addTarget],
]);

/** Adds an option to the rule so far. Throws a refusal if it does not go with what is there. */
export function applyTerm(loading: LoadingRule, term: Term): void {
  const { option, keyword } = term;
  const rival = rivalOf(keyword, loading.terms);
  if (rival) refuseBeside(loading, term, rival);
  if (term.text === undefined && (keyword.role === 'match' || keyword.sided) && keyword.name !== 'content') {
    loading.opaque = true;
  }
  if (keyword.layer === 'packet') loading.packet ??= requirementOf('packet', option);
  if (keyword.transport) protocol.requireTransport(loading, option, keyword.transport);
  if (keyword.protocols) protocol.requireApplication(loading, option, keyword.protocols);
  if (term.side) addSide(loading, term);
  (STEPS.get(keyword.name) ?? applyByRole)(loading, term);
  loading.terms.push(term);
}

function applyByRole(loading: LoadingRule, term: Term): void {
  const { buffers } = loading;
  const { keyword } = term;
  switch (keyword.role) {
    case 'metadata':
      return;
    case 'buffer':
      return buffers.open(term);
    case 'transform':
      return buffers.addTransform(term);
    case 'modifier':
      return keyword.protocols ? moveContent(loading, term) : modifyContent(loading, term);
    default: {
      if (keyword.isContent) return addBufferContent(loading, term);
      const raw = keyword.name === 'urilen' && /,\s*raw/.test(term.text ?? '');
      const buffer = keyword.layer === 'application' && KEYWORDS.get(raw ? 'http.uri.raw' : keyword.buffer);
      buffers.add(term, buffer ? buffers.own(term, buffer) : undefined);
    }
  }
}
