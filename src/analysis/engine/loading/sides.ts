import { flowStates } from '../arguments/flow';
import type { Side } from '../protocols';
import type { TestList } from './buffers';
import { clash, type Demand, demandOf, type Draft } from './draft';
import { Refusal } from './report';
import type { Term } from './term';

const WHERE: Readonly<Record<Side, string>> = { to_server: 'requests', to_client: 'responses' };

/** A `flow` that gives only a direction sets a flag on the rule. Any other is a test, and a rule has one at most. */
function isFlowTest({ text }: Term): boolean {
  const states = flowStates(text ?? 'to_server');
  return states.length > 1 || !states[0]!.startsWith('to_');
}

export function addFlow(draft: Draft, term: Term): void {
  const { option, text } = term;
  const first = draft.terms.find(
    (other) => other.keyword === term.keyword && isFlowTest(other) && !flowStates(other.text!).includes('no_stream'),
  );
  if (first) throw clash(option, first.option, undefined, "write one 'flow', with commas between its states");
  if (text === undefined) return;
  const states = flowStates(text);
  const side = states.includes('to_server') ? 'to_server' : states.includes('to_client') ? 'to_client' : 'both';
  if (side !== 'both' && draft.rule.direction.value === '=>') {
    const message = "a rule with '=>' looks at both directions, so its flow cannot name one";
    throw new Refusal('direction-conflict', { span: option, message, help: "remove the direction, or write '->'" });
  }
  draft.sides.push({ value: side, span: option, name: `flow:${side}` });
  if (states.includes('no_stream')) draft.packet ??= { value: 'packet', span: option, name: 'flow:no_stream' };
  if (states.includes('only_stream')) draft.stream ??= { value: 'stream', span: option, name: 'flow:only_stream' };
  if (isFlowTest(term)) draft.buffers.add(term);
}

/** For a value such as that of `file.data:to_client`. */
export function addSide(draft: Draft, { option, side }: Term): void {
  if (!side || draft.rule.direction.value === '=>') return;
  const other = draft.sides.find(({ value }) => value !== side);
  if (other) throw conflict(demandOf(side, option), other);
  draft.sides.push(demandOf(side, option));
}

function conflict(
  demand: Demand<Side>,
  other: Demand<unknown>,
  help = 'change the direction, or remove one of them',
): Refusal {
  return new Refusal('direction-conflict', {
    span: demand.span,
    message: `'${demand.name}' is only for ${WHERE[demand.value]}, which '${other.name}' rules out`,
    related: [{ span: other.span, message: `'${other.name}' is here` }],
    help,
  });
}

function sideOf(draft: Draft, { buffer, side }: TestList): Side | undefined {
  // Mail carries files only to the server.
  const mailed = buffer?.name.startsWith('file') && draft.applications?.value.join() === 'smtp';
  return (draft.rule.direction.value === '=>' ? side : undefined) ?? (mailed ? 'to_server' : buffer?.side);
}

/** The keywords of a rule must agree on a direction with each other and with `flow`, unless it has `=>`. */
export function checkSides(draft: Draft): void {
  const { lists } = draft.buffers;
  let request: Demand<Side> | undefined;
  let response: Demand<Side> | undefined;
  let either: TestList | undefined;
  for (const list of lists) {
    const side = sideOf(draft, list);
    if (side === 'to_server') request ??= demandOf(side, list.opener!);
    else if (side === 'to_client') response ??= demandOf(side, list.opener!);
    else if (list.buffer?.layer === 'application') either ??= list;
  }
  const { direction } = draft.rule;
  if (direction.value === '=>') {
    if (!request || !response) {
      const message = "a rule with '=>' must test both the request and the response";
      throw new Refusal('direction-conflict', { span: direction.span, message, help: "write '->' to test only one" });
    }
    if (!either) return;
    const { keyword } = either.opener!;
    const help = either.buffer!.sided
      ? `write '${keyword}:to_server' or '${keyword}:to_client'`
      : 'use a keyword of one direction';
    const message = `'${keyword}' occurs in both directions, so a rule with '=>' cannot tell which is meant`;
    throw new Refusal('direction-conflict', { span: either.opener!, message, help });
  }
  if (request && response)
    throw conflict(response, request, "write '=>' in the header to test a request and its response");

  const [first] = draft.sides;
  const fixed = first && first.value !== 'both' && draft.sides.every(({ value }) => value === first.value);
  const implied = request ?? response;
  if (fixed && implied && implied.value !== first.value) throw conflict(implied, first);
  const raw =
    fixed || draft.opaque ? undefined : lists.find(({ buffer }) => buffer?.name === 'http.header.raw')?.opener;
  if (raw) {
    const message = 'raw HTTP headers can be tested only in a rule whose flow has a direction';
    throw new Refusal('direction-conflict', { span: raw, message, help: "add 'flow:to_server;' or 'flow:to_client;'" });
  }
}
