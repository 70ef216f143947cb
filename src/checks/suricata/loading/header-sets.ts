import { quote } from '../../../base/render';
import { type SourceText, textOf } from '../../../base/source';
import { didYouMean } from '../../../base/suggest';
import { hostBitsIn, readAddressLiteral, readPortLiteral } from '../../../dsl/suricata/literals';
import { printSetExpression } from '../../../dsl/suricata/print';
import { AddressResolver, PortResolver } from '../../../dsl/suricata/resolve-sets';
import { ipv4ValueOf } from '../../../ip/notation';
import type { RuleGroup, Variable } from '../../../model/firewall/rule-group';
import { leavesOf, type SetExpression, type SetLeaf } from '../../../model/firewall/set-expression';
import { PREDEFINED_VARIABLES, type SetKind } from '../../../services/firewall/variable-scope';
import type { Target } from '../../check';
import { STOCK_VARIABLES, stockVariable } from '../stock-variables';
import { reportWord } from './header';
import type { Report } from './report';

const PREFIX_LENGTH = /^(?:3[0-2]|[12]\d|[1-9])$/;
const SMALL_PORT = /^[1-5]?\d{1,4}$/;
const FIELD_ORDER = 'in a header the address comes first, then the port';

/** Judges the addresses or the ports of one group: those in its headers, and the values of its variables. */
export class SetJudge {
  private readonly declared: ReadonlyMap<string, SetExpression>;
  private readonly resolver: AddressResolver | PortResolver;
  /** The same few sets stand in most headers. */
  private readonly faultless = new Set<string>();
  private readonly faultlessVariables = new Set<string>();

  constructor(
    private readonly kind: SetKind,
    private readonly variables: RuleGroup['ipSets'],
    private readonly target: Target,
  ) {
    this.declared = new Map(variables.items.map(({ name, definition }) => [name.value, definition]));
    const Resolver = kind === 'address' ? AddressResolver : PortResolver;
    this.resolver = new Resolver((leaf) => (leaf.kind === 'variable' ? this.definitionOf(leaf.name) : undefined));
  }

  public checkField(set: SetExpression, report: Report): void {
    if (set.kind === 'any' || this.isPlain(set)) return;
    const seen = set.kind === 'variable' ? this.faultlessVariables : this.faultless;
    const key = set.kind === 'variable' ? set.name : printSetExpression(set);
    if (seen.has(key)) return;
    let faults = 0;
    const counting: Report = (code, finding) => {
      faults++;
      report(code, finding);
    };
    this.checkLeaves(set, counting);
    this.checkWhole(set, counting);
    if (faults === 0) seen.add(key);
  }

  public checkVariables(report: Report): void {
    for (const { definition } of this.variables.items) this.checkLeaves(definition, report);
    for (const { name } of this.circular()) {
      const message = `${quote(`$${name.value}`)} is defined in terms of itself`;
      report('circular-variable', { span: name.span, message, help: 'write out its values' });
    }
  }

  /** Block lists are long and seldom repeat, but their members are nearly all of the simplest form. */
  private isPlain(set: SetExpression): boolean {
    if (set.kind === 'list') return set.items.length > 0 && set.items.every((item) => this.isPlain(item));
    return set.kind === 'literal' && (this.kind === 'address' ? isPlainAddress(set.text) : SMALL_PORT.test(set.text));
  }

  /** On AWS only the group's own values are certain: it is accepted before any policy gives it others. */
  private definitionOf(name: string): SetExpression | undefined {
    const stock = this.target === 'suricata' && this.variables.complete;
    return this.declared.get(name) ?? (stock ? stockVariable(name, this.kind) : undefined);
  }

  private checkLeaves(set: SetExpression, report: Report): void {
    for (const leaf of leavesOf(set)) {
      if (leaf.kind === 'literal') this.checkLiteral(leaf, report);
      else if (leaf.kind === 'variable' || leaf.kind === 'reference') this.checkName(leaf, report);
      else if (leaf.kind === 'unknown' && this.target === 'suricata' && isRuleFile(leaf.span.source)) {
        const message = `${quote(leaf.text)} holds a placeholder, which must be filled in before Suricata can load the rule`;
        report('undefined-variable', {
          span: leaf.span,
          message,
          help: "a variable is written '$NAME', with no braces",
        });
      }
    }
  }

  private checkLiteral({ text, span }: Extract<SetLeaf, { kind: 'literal' }>, report: Report): void {
    const parsed = this.kind === 'address' ? readAddressLiteral(text) : readPortLiteral(text);
    if (!parsed.ok) {
      const help = literalHelp(text, this.kind) ?? parsed.help;
      return reportWord(report, `invalid-${this.kind}`, { value: text, span }, parsed.message, help);
    }
    const hostBits = this.kind === 'address' && hostBitsIn(text);
    if (!hostBits) return;
    const fix = textOf(span) === text ? { span, text: hostBits.network } : undefined;
    report('host-bits-set', { span, message: hostBits.message, help: hostBits.help, fix });
  }

  private checkName({ kind, name, span }: Extract<SetLeaf, { name: string }>, report: Report): void {
    const value = `${kind === 'variable' ? '$' : '@'}${name}`;
    const refuse = (message: string, help: string): void =>
      reportWord(report, 'undefined-variable', { value, span }, message, help);
    if (kind === 'variable' && this.declared.has(name)) return;
    if (/[^\w.-]/.test(name)) {
      const help = "a name has letters, digits and '_'; part the members of a list with ','";
      return reportWord(report, `invalid-${this.kind}`, { value, span }, `${quote(value)} is not a valid name`, help);
    }
    if (this.target === 'aws') return;
    if (kind === 'reference') {
      return refuse(`only Network Firewall has references such as ${quote(value)}`, 'lint with --target aws');
    }
    if (!this.variables.complete || STOCK_VARIABLES[this.kind].has(name)) return;
    const help = STOCK_VARIABLES[this.kind === 'address' ? 'port' : 'address'].has(name)
      ? FIELD_ORDER
      : didYouMean(
          name,
          [...this.declared.keys(), ...STOCK_VARIABLES[this.kind].keys()],
          `give it with --var ${name}=VALUE`,
        );
    refuse(`the ${this.kind} variable ${quote(value)} is not defined`, help);
  }

  private checkWhole(set: SetExpression, report: Report): void {
    if (set.kind === 'list' && set.items.length > 0 && set.items.every(({ kind }) => kind === 'literal')) return;
    const { span } = set;
    if (this.kind === 'port' && negatesAfterRange(set)) {
      const message = "Suricata takes no '!' after a port range in a nested list";
      return report('invalid-port', { span, message, help: 'flatten the list, or put the negation first' });
    }
    // A variable with no value at all is a fault of its declaration.
    if (set.kind === 'variable' && this.target === 'aws' && leavesOf(this.declared.get(set.name) ?? set).length === 0) {
      return;
    }
    if (this.joinsHomeAndExternal(set)) {
      const message = "$EXTERNAL_NET is '!$HOME_NET', and a negation takes its addresses out of the whole list";
      return report('empty-set', { span, message, help: "write 'any'", severity: 'warning' });
    }
    const resolved = this.resolver.resolve(set);
    if (!resolved.void && !(resolved.set === undefined && cancelsItself(set))) return;
    const text = quote(printSetExpression(set));
    const message =
      resolved.set?.isEmpty === false
        ? `${text} negates every IPv4 address, or an empty list`
        : `${text} leaves no ${this.kind}`;
    const help =
      'a list is its plain members less all its negated ones, those inside variables included; remove a negation';
    report('empty-set', {
      span,
      message,
      help: leavesOf(set).length === 0 ? "put a member in the list, or write 'any'" : help,
    });
  }

  /** Suricata refuses this list. How AWS fills in the two variables is not published, so there it is a warning. */
  private joinsHomeAndExternal(set: SetExpression): boolean {
    if (set.kind !== 'list' || this.target !== 'aws' || !this.variables.complete) return false;
    const names = set.items.map((item) => item.kind === 'variable' && !this.declared.has(item.name) && item.name);
    return names.length === 2 && PREDEFINED_VARIABLES.every((name) => names.includes(name));
  }

  /** One variable of each cycle. */
  private circular(): Variable[] {
    const byName = new Map(this.variables.items.map((variable) => [variable.name.value, variable]));
    const state = new Map<string, 'open' | 'closed'>();
    const found = new Set<Variable>();
    const usedBy = (name: string): string[] => {
      const definition = this.definitionOf(name);
      return definition ? leavesOf(definition).flatMap((leaf) => (leaf.kind === 'variable' ? leaf.name : [])) : [];
    };
    // The walk keeps its own stack, because a chain of variables can be longer than the call stack is deep.
    const stack = [{ name: '', rest: [...byName.keys()].reverse() }];
    for (let top = stack[0]; top; top = stack.at(-1)) {
      const name = top.rest.pop();
      if (name === undefined) state.set(stack.pop()!.name, 'closed');
      else if (state.get(name) === 'open') {
        found.add((byName.get(name) ?? stack.map((step) => byName.get(step.name)).findLast(Boolean))!);
      } else if (!state.has(name)) {
        state.set(name, 'open');
        stack.push({ name, rest: usedBy(name) });
      }
    }
    return [...found];
  }
}

/** Whether a text is an IPv4 address, or a CIDR with no host bits set, in its usual spelling. */
function isPlainAddress(text: string): boolean {
  const slash = text.indexOf('/');
  const address = ipv4ValueOf(text, slash < 0 ? text.length : slash);
  if (address < 0 || slash < 0) return address >= 0;
  const length = text.slice(slash + 1);
  return PREFIX_LENGTH.test(length) && address % 2 ** (32 - Number(length)) === 0;
}

/** For the things that people write in place of an address or a port. */
function literalHelp(text: string, kind: SetKind): string | undefined {
  if ((kind === 'address' ? readPortLiteral(text) : readAddressLiteral(text)).ok) return FIELD_ORDER;
  if (/^(\*|all)$/i.test(text)) return "write 'any'";
  if (/^[A-Z][A-Z\d_]+$/.test(text)) return `write '$${text}' for the variable`;
  if (/["'{}]/.test(text)) return `write each ${kind} bare, and a list in [brackets]`;
  if (kind === 'port') return undefined;
  if (/^[\d.]+\.\*[.*]*$/.test(text)) return 'write a CIDR, such as 10.0.0.0/16';
  return /\.[a-z]{2,}$/i.test(text) ? "write 'any', and match the name with tls.sni or http.host" : undefined;
}

function isRuleFile({ file, embeddedIn }: SourceText): boolean {
  return embeddedIn === undefined && (file?.endsWith('.rules') ?? false);
}

/** Whether a set is empty whatever its variables hold, as `[$A,!$A]` and `[$A,!any]` are. */
function cancelsItself(set: SetExpression): boolean {
  if (set.kind !== 'list' || leavesOf(set).some(({ kind }) => kind === 'unknown')) return false;
  const negated = new Set(set.items.flatMap((item) => (item.kind === 'not' ? printSetExpression(item.operand) : [])));
  const plain = set.items.filter(({ kind }) => kind !== 'not');
  const cancelled =
    plain.length > 0 && negated.size === plain.length && plain.every((item) => negated.has(printSetExpression(item)));
  return negated.has('any') || cancelled;
}

/** Inside a nested list the engine does not notice that a comma has ended a range. */
function negatesAfterRange(set: SetExpression): boolean {
  let depth = 0;
  let inRange = false;
  for (const character of leavesOf(set).some(({ kind }) => kind === 'unknown') ? '' : printSetExpression(set)) {
    if (character === '!' && inRange) return true;
    if (character === '[') depth++;
    if (character === ']') depth--;
    inRange = character === ':' || (inRange && character !== ']' && !(character === ',' && depth <= 1));
  }
  return false;
}
