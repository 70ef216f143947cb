/**
 * Countries and categories are unknowns, so an example may not rest on one. But a claim that names a country is about
 * the connections to it, whichever addresses those have. Its examples therefore state their country or categories.
 */
import type { Fact } from '../../dsl/suricata/keywords/facts';
import type { Claim } from '../../model/firewall/claim';
import { COUNTRY_CODES } from '../../model/firewall/countries';
import { WITHOUT_COUNTRY } from '../../model/firewall/countries';
import type { Spared } from '../firewall/deployment';
import { factsOf } from '../firewall/traffic';
import { ALL, NONE, nodesOf, type Diagram } from '../traffic/diagram';
import { factAt, FactSets, type End } from '../traffic/facts';
import type { Flow, GivenFacts } from '../traffic/flow';
import { levelOf, type Space } from '../traffic/space';

/** Tried before the other countries that a claim does not name, as they make natural examples. */
const USUAL_COUNTRIES = ['US', 'DE', 'JP'];

/** The countries and categories that a claim asks about. */
export class NamedFacts {
  public readonly all: readonly Fact[];

  constructor(private readonly claim: Claim) {
    this.all = [claim.traffic, ...claim.unless].flatMap(factsOf);
  }

  /**
   * The tests that still count when the traffic is taken to be clean. Without the rules on countries, every claim that a
   * country is blocked would be refuted, and every claim that one is allowed would be proved.
   */
  public sparedFor(isBlockClaimed: boolean): Spared | undefined {
    const isCountry = (fact: Fact): boolean => fact.about === 'country';
    if (isBlockClaimed && this.all.length > 0) {
      return (fact) => this.all.some((own) => isCountry(own) === isCountry(fact));
    }
    const claimed = factsOf(this.claim.traffic).flatMap((own) => (own.about === 'country' && !own.negated ? own : []));
    if (claimed.length === 0) return undefined;
    // A test of the other end, or of either, finds a claimed country too: a reply has the two ends swapped.
    return (fact) =>
      fact.about === 'country' &&
      claimed.some(
        ({ ends, countries }) =>
          ends === fact.ends || countries.some((code) => fact.countries.includes(code) !== fact.negated),
      );
  }

  /** Whether a level of a diagram asks for something that an example of the claim may state. */
  public isAt(space: Space, level: number): boolean {
    const asked = factAt(space, level);
    return asked !== undefined && ('end' in asked ? this.countriesOf(asked.end) : this.categories()).length > 0;
  }

  /** Countries and categories that some connection of the set has, the most natural first. */
  public *choicesIn(space: Space, set: Diagram): Generator<GivenFacts> {
    const possible = space.and(set, space.possible());
    // The addresses stay, because a private one is in the set whatever country is tried.
    const addresses = [levelOf('source'), levelOf('destination')];
    const asked = space.forSome(possible, (level) => !this.isAt(space, level) && !addresses.includes(level));
    for (const [sourceCountry, fromThere] of this.byCountry(space, asked, 'source')) {
      for (const [destinationCountry, toThere] of this.byCountry(space, fromThere, 'destination')) {
        for (const categories of this.categoryLists()) {
          if (withCategories(space, toThere, categories) === NONE) continue;
          yield {
            ...(sourceCountry && { sourceCountry }),
            ...(destinationCountry && { destinationCountry }),
            ...(categories && { categories }),
          };
        }
      }
    }
  }

  private *byCountry(space: Space, set: Diagram, end: End): Generator<[string | undefined, Diagram]> {
    const named = this.countriesOf(end);
    const facts = new FactSets(space);
    for (const code of named.length > 0 ? new Set([...named, ...USUAL_COUNTRIES, ...COUNTRY_CODES]) : []) {
      const part = space.and(facts.inCountries(end, [code], this.claim.span), set);
      if (part !== NONE) yield [code, part];
    }
    if (set !== NONE) yield [undefined, set];
  }

  private categoryLists(): (string[] | undefined)[] {
    const named = this.categories();
    return named.length > 0 ? [...named.map((name) => [name]), [], named] : [undefined];
  }

  private countriesOf(end: End): string[] {
    return this.all.flatMap((fact) => (fact.about === 'country' && fact.ends === end ? fact.countries : []));
  }

  private categories(): string[] {
    return [...new Set(this.all.flatMap((fact) => (fact.about === 'country' ? [] : fact.categories)))];
  }
}

function withCategories(space: Space, set: Diagram, categories: readonly string[] | undefined): Diagram {
  const levels = new Set(categories && [...nodesOf(set)].map(({ level }) => level));
  return [...levels].reduce((rest, level) => {
    const asked = factAt(space, level);
    return asked && 'category' in asked ? space.given(rest, level, Number(categories!.includes(asked.category))) : rest;
  }, set);
}

/** The connections that can have the countries: a private address has none. */
export function ableToHave(space: Space, facts: GivenFacts): Diagram {
  return space.every(
    (['source', 'destination'] as const).map((end) =>
      facts[`${end}Country`] ? space.not(space.where(end, WITHOUT_COUNTRY.bounds)) : ALL,
    ),
  );
}

/** The connection with the facts that apply to it. Only the hosts of TLS and HTTP have categories. */
export function withFacts(flow: Flow, { categories, ...countries }: GivenFacts): Flow {
  return { ...flow, ...countries, ...(categories && (flow.tls ?? flow.http) && { categories }) };
}
