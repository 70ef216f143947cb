/**
 * Finds the properties that the source gives to an L1 which does not know them, and would drop them without a word.
 * The compiler reports only those that are written straight into the L1's props, and misses any that arrives by a
 * spread, a variable or a signal.
 */
import ts from 'typescript';

const L1_DECLARATIONS = /aws-cdk-lib\/.*\.generated\.d\.ts$/;

/** Each as `Interface.property`, for the aws-cdk-lib that the program is compiled against. */
export function droppedProperties(program: ts.Program): string[] {
  const checker = program.getTypeChecker();
  const dropped = new Set<string>();
  const compared = new Map<ts.Type, Set<ts.Type>>();

  /** The objects that a value may be, hold as a list, or give as a signal. */
  const objectsIn = (type: ts.Type): ts.Type[] => {
    if (type.isUnion()) return type.types.flatMap(objectsIn);
    if (checker.isArrayType(type)) return checker.getTypeArguments(type as ts.TypeReference).flatMap(objectsIn);
    if (!type.getProperty('resolve')) {
      return type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) ? [type] : [];
    }
    const get = type.getProperty('get');
    const signatures = get ? checker.getTypeOfSymbol(get).getCallSignatures() : [];
    return signatures.flatMap((signature) => objectsIn(signature.getReturnType()));
  };

  const compare = (given: ts.Type, wanted: ts.Type): void => {
    const targets = objectsIn(wanted).filter((each) => interfaceOf(each) !== undefined);
    for (const target of targets) {
      const seen = compared.get(target) ?? compared.set(target, new Set()).get(target)!;
      for (const object of objectsIn(given).filter((each) => !seen.has(each))) {
        seen.add(object);
        for (const property of object.getProperties()) {
          const known = target.getProperty(property.name);
          if (known) compare(checker.getTypeOfSymbol(property), checker.getTypeOfSymbol(known));
          else dropped.add(`${interfaceOf(target)}.${property.name}`);
        }
      }
    }
  };

  const visit = (node: ts.Node): void => {
    // A part that is spread has the context of the whole, but the whole is compared too.
    const isValue = ts.isExpression(node) && !ts.isSpreadAssignment(node.parent);
    const wanted = isValue ? checker.getContextualType(node) : undefined;
    if (wanted) compare(checker.getTypeAtLocation(node), wanted);
    ts.forEachChild(node, visit);
  };
  for (const file of program.getRootFileNames()) visit(program.getSourceFile(file)!);
  return [...dropped].sort();
}

/** The name of the L1's interface that a type is, or that it is made from as `Partial` and `Omit` make one. */
function interfaceOf(type: ts.Type): string | undefined {
  const parents = type.getProperties().map(({ declarations }) => declarations?.[0]?.parent);
  const [first] = parents;
  if (!first || !ts.isInterfaceDeclaration(first) || parents.some((parent) => parent !== first)) return undefined;
  return L1_DECLARATIONS.test(first.getSourceFile().fileName) ? first.name.text : undefined;
}
