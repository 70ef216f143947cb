/** The ways into the language: a file of sentences, a claim, and a traffic phrase. */
import type { Diagnostic } from '../../base/diagnostic';
import { wholeOf, type SourceText, type Span } from '../../base/source';
import type { List } from '../../model/field';
import { type Claim, type Expectation, type ExpectedVerdict } from '../../model/firewall/claim';
import type { NamedSet } from '../../model/firewall/named-set';
import type { Sentence, Traffic } from '../../model/firewall/sentence';
import type { StatefulRule } from '../../model/firewall/stateful-rule';
import { runGrammar, type Entries } from './grammar';
import { statementsOf } from './lines';
import { claimFrom } from './meaning';
import { resolveClaim, resolveRawRule, resolveSentence, resolveTraffic } from './resolve';
import { SetScope } from './set-scope';
import { diagnosticsOf, reportSyntaxError } from './statement';
import { trafficFrom } from './traffic';
import { ValueReader } from './values';
import { readWrittenFile, type IncludeLoader, type WrittenFile } from './written-file';

export interface SentenceOptions {
  /** @default - an `include` is an error */
  readonly loader?: IncludeLoader;
  /**
   * Sets that are defined outside the text, as by a policy.
   * @default none
   */
  readonly sets?: readonly NamedSet[];
}

export interface SentenceFile {
  /** Sentences and `raw` rules in order, those of included files among them. Incomplete after an error. */
  readonly entries: List<Sentence | StatefulRule>;
  /** The entries that are not `raw`. */
  readonly sentences: List<Sentence>;
  /** They may name places, which only a network can answer for. */
  readonly expectations: readonly Expectation[];
  /** Those of the text and of the files that it includes. */
  readonly sets: readonly NamedSet[];
  readonly diagnostics: Diagnostic[];
}

/**
 * Parses a file of sentences and those that it includes, and goes on after a bad line.
 *
 * @throws InputError past a limit on size, nesting or the growth of sets.
 */
export function parseSentences(source: SourceText, { loader, sets }: SentenceOptions = {}): SentenceFile {
  return resolveFile(readWrittenFile(source, loader), sets);
}

/** The second half of `parseSentences`, for a caller that learns of the outer sets after it has read the file. */
export function resolveFile(file: WrittenFile, outerSets: readonly NamedSet[] = []): SentenceFile {
  const { sets, span } = file;
  const scope = new SetScope([...outerSets, ...sets], file.lacksFile);
  scope.add(file.diagnostics);
  scope.reportRepeats();
  const entries = file.entries.flatMap(
    (entry) => ('traffic' in entry ? resolveSentence(entry, scope) : resolveRawRule(entry, scope)) ?? [],
  );
  const expectations = file.expectations.flatMap((expectation) => {
    const claim = resolveClaim(expectation.claim, scope, true);
    return claim ? { ...expectation, claim } : [];
  });
  // A file of sets alone is there for others to use, as is one that is included.
  const usesSets = file.entries.length + file.expectations.length > 0;
  scope.finish(sets, (set) => usesSets && set.span.source === span.source);
  const { diagnostics } = scope;
  const complete = entries.length === file.entries.length && diagnostics.every(({ severity }) => severity !== 'error');
  return {
    entries: { items: entries, complete, span },
    sentences: { items: entries.filter((entry) => 'traffic' in entry), complete, span },
    expectations,
    sets,
    diagnostics,
  };
}

export interface PhraseOptions {
  /**
   * The sets that it can use, such as the `namedSets` of a model.
   * @default none
   */
  readonly sets?: readonly NamedSet[];
  /**
   * Whether it is about a network, so that an endpoint may name places.
   * @default false
   */
  readonly places?: boolean;
}

/** Parses a phrase with no action, such as `tls to any port 443 host example.com`. Has no traffic after an error. */
export function parseTraffic(
  source: SourceText,
  options: PhraseOptions = {},
): { traffic?: Traffic; diagnostics: Diagnostic[] } {
  const { value: traffic, diagnostics } = parsePhrase('traffic', source, options, (syntax, reader, scope) => {
    const written = trafficFrom(syntax, reader);
    return written && resolveTraffic(written, scope, options.places);
  });
  return { traffic, diagnostics };
}

/**
 * Parses what follows `expect block`, such as `ip unless tls host $MIRRORS or ntp`. Has no claim after an error.
 *
 * @param options - with the `verdict` that is claimed, `at syn` is refused unless that is `block`
 */
export function parseClaim(
  source: SourceText,
  options: PhraseOptions & { readonly verdict?: ExpectedVerdict } = {},
): { claim?: Claim; diagnostics: Diagnostic[] } {
  const { value: claim, diagnostics } = parsePhrase('claim', source, options, (syntax, reader, scope) => {
    const written = claimFrom(syntax, reader, options.verdict);
    return written && resolveClaim(written, scope, options.places ?? false);
  });
  return { claim, diagnostics };
}

function parsePhrase<E extends 'traffic' | 'claim', T>(
  entry: E,
  source: SourceText,
  { sets = [], places }: PhraseOptions,
  read: (syntax: Entries[E], reader: ValueReader, scope: SetScope) => T | undefined,
): { value?: T; diagnostics: Diagnostic[] } {
  const reader = new ValueReader(places);
  const [line, second]: (Span | undefined)[] = statementsOf(source);
  if (!line || second) {
    const message = second ? 'traffic is described on one line' : 'no traffic is described';
    reader.error(second ?? wholeOf(source), message, "write it as in 'tcp to any port 22'", 'syntax-error');
    return { diagnostics: reader.diagnostics };
  }
  const scope = new SetScope(sets);
  const outcome = runGrammar(entry, line)!;
  const value = 'words' in outcome ? reportSyntaxError(outcome, entry, reader) : read(outcome.syntax, reader, scope);
  scope.reportRepeats(true);
  const diagnostics = [...diagnosticsOf(line, reader), ...scope.diagnostics];
  if (!value && !diagnostics.some(({ severity }) => severity === 'error')) {
    reader.error(line, 'the phrase uses a set whose definition has an error', "mend its 'let' line", 'invalid-set');
    return { diagnostics: reader.diagnostics };
  }
  return { value: diagnostics.some(({ severity }) => severity === 'error') ? undefined : value, diagnostics };
}
