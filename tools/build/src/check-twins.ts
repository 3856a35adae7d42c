// Checks that each kernel and its plain twin take the same parameters, by name and in order, and agree on whether
// they return a value. The compiler alone cannot tell, since every parameter is a number.

import { join, relative } from 'node:path';
import ts from 'typescript';
import { compilerProgram } from './compiler-program.js';
import { kernelSignatures, type Signature } from './kernel-signatures.js';
import { ROOT } from './workspace.js';

const program = compilerProgram('tsconfig.json');
const checker = program.getTypeChecker();

/** The type of the twins that a node pairs with a package's kernels, if it does. */
function twinsAt(node: ts.Node): ts.Type | undefined {
  if (ts.isNewExpression(node) && node.expression.getText() === 'KernelSet' && node.arguments)
    return checker.getTypeAtLocation(node.arguments[1]);
  // Atomic matrices instantiate their kernels themselves, once for each matrix's memory.
  if (ts.isInterfaceDeclaration(node) && node.name.text === 'FloatAtomics')
    return checker.getTypeAtLocation(node);
  return undefined;
}

/** The entry from which those kernels are compiled, as the name of their binaries tells. */
function entryAt(node: ts.Node): string {
  const binaries = ts.isNewExpression(node) ? node.arguments?.[0].getText() : undefined;
  return binaries?.match(/^(\w+)Binaries$/)?.[1] ?? 'index';
}

function twinSignatures(twins: ts.Type): Signature[] {
  return twins.getProperties().flatMap((property) =>
    checker
      .getTypeOfSymbol(property)
      .getCallSignatures()
      .map((signature) => ({
        name: property.name,
        parameters: signature.parameters.map(({ name }) => name.replace(/^_/, '')),
        returnsValue: (signature.getReturnType().flags & ts.TypeFlags.Void) === 0,
      })),
  );
}

function show({ name, parameters, returnsValue }: Signature): string {
  return `${name}(${parameters.join(', ')}): ${returnsValue ? 'number' : 'void'}`;
}

const problems: string[] = [];
let pairs = 0;
for (const path of program.getRootFileNames()) {
  const folder = relative(ROOT, path).split(/[\\/]/, 2).join('/');
  const visit = (node: ts.Node): void => {
    const type = twinsAt(node);
    if (type) {
      const kernels = kernelSignatures(join(ROOT, folder, 'kernels'), entryAt(node)).map(show);
      const twins = twinSignatures(type).map(show);
      pairs += kernels.length;
      for (const kernel of kernels)
        if (!twins.includes(kernel)) problems.push(`${folder}: no twin matches the kernel ${kernel}`);
      for (const twin of twins)
        if (!kernels.includes(twin)) problems.push(`${folder}: no kernel matches the twin ${twin}`);
    }
    ts.forEachChild(node, visit);
  };
  visit(program.getSourceFile(path) as ts.SourceFile);
}
console.log(problems.join('\n') || `All ${pairs} kernels have the signatures of their twins.`);
process.exitCode = problems.length > 0 || pairs === 0 ? 1 : 0;
