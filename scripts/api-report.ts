/** Compares the declarations of each entry point in `dist` with its report in `api`. */
import ts from 'typescript';
import { holdGolden } from './golden';
import { ENTRY_POINTS, type EntryPoint } from './package';

const PROMISE = 'A program written against a release must keep working: add to the API, but remove and rename nothing.';

const options: ts.CompilerOptions = { module: ts.ModuleKind.Node20, types: [], noLib: true };
const host = ts.createCompilerHost(options, true);
// Only the package's own declarations are read, so that a new release of a peer changes no report.
host.resolveModuleNameLiterals = (literals, file) =>
  literals.map(({ text }) =>
    text.startsWith('.') ? ts.resolveModuleName(text, file, options, host) : { resolvedModule: undefined },
  );
const program = ts.createProgram(
  ENTRY_POINTS.map(({ declarations }) => declarations),
  options,
  host,
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

function originOf(symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** By public name, which for `export * as group` is `group.member`. */
function exportsOf(module: ts.Symbol, prefix = ''): [string, ts.Symbol][] {
  return checker.getExportsOfModule(module).flatMap((symbol): [string, ts.Symbol][] => {
    const origin = originOf(symbol);
    const name = prefix + symbol.name;
    if (!origin.declarations) throw new Error(`${name} is exported but not declared; is it marked @internal?`);
    if (origin.declarations.some(ts.isSourceFile)) return exportsOf(origin, `${name}.`);
    const isTypeOnly = symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
    return [[isTypeOnly && origin.flags & ts.SymbolFlags.Value ? `${name} (as a type only)` : name, origin]];
  });
}

function exportsOfEntry({ declarations, specifier }: EntryPoint): [string, ts.Symbol][] {
  const file = program.getSourceFile(declarations);
  if (!file) throw new Error(`${specifier} is not built; run: npm run build`);
  return exportsOf(checker.getSymbolAtLocation(file)!);
}

/** The package's own top-level declarations that this one names. */
function usedBy(symbol: ts.Symbol): Set<ts.Symbol> {
  const used = new Set<ts.Symbol>();
  const visit = (node: ts.Node): void => {
    const named = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    const origin = named && originOf(named);
    const declaration = origin?.declarations?.[0];
    if (declaration && !ts.isSourceFile(declaration) && ts.isSourceFile(statementOf(declaration).parent)) {
      used.add(origin);
    }
    ts.forEachChild(node, visit);
  };
  symbol.declarations!.forEach(visit);
  used.delete(symbol);
  return used;
}

function statementOf(declaration: ts.Node): ts.Node {
  return ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
}

function print(symbol: ts.Symbol): string {
  return symbol
    .declarations!.map((node) => printer.printNode(ts.EmitHint.Unspecified, statementOf(node), node.getSourceFile()))
    .join('\n')
    .replace(/^(export )?(declare )?/gm, '')
    .replace(/^ +(#private|private (?!constructor)).*\n/gm, '')
    .replace(/\bimport\("\.[^"]*"\)\./g, '');
}

function byName([a]: [string, unknown], [b]: [string, unknown]): number {
  return a < b ? -1 : Number(a > b);
}

const everyExport = new Set(ENTRY_POINTS.flatMap(exportsOfEntry).map(([, symbol]) => symbol));

function reportOf(entry: EntryPoint): string {
  const exported = exportsOfEntry(entry).sort(byName);
  // Users can depend on the shape of these too, though they cannot name them.
  const hidden = new Map<ts.Symbol, string>();
  const reached = exported.map(([, symbol]) => symbol);
  for (const symbol of reached) {
    for (const used of usedBy(symbol)) {
      if (everyExport.has(used) || hidden.has(used)) continue;
      hidden.set(used, symbol.name);
      reached.push(used);
    }
  }
  for (const [symbol, user] of hidden) {
    console.error(
      `${entry.specifier}: ${user} uses ${symbol.name}; export that too, or take it out of the signature\n`,
    );
    process.exitCode = 1;
  }
  const sections = [
    `// The public API of ${entry.specifier}. Written by \`npm run golden:update\`.`,
    ...exported.map(([name, symbol]) => (name === symbol.name ? '' : `// Exported as ${name}\n`) + print(symbol)),
  ];
  return `${sections.join('\n\n')}\n`;
}

for (const entry of ENTRY_POINTS) {
  const fault = holdGolden(`api/${entry.name}.txt`, reportOf(entry), PROMISE);
  if (fault === undefined) continue;
  console.error(`${fault}\n`);
  process.exitCode = 1;
}
