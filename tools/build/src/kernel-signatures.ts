import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Signature {
  readonly name: string;
  /** The names of the parameters, without the underscore that marks an unused one. */
  readonly parameters: readonly string[];
  readonly returnsValue: boolean;
}

/** The declarations of the functions that a file exports, its own and those that it passes on. */
function exportedFunctions(folder: string, file: string): RegExpExecArray[] {
  const text = readFileSync(join(folder, `${file}.ts`), 'utf8');
  const passedOn = [...text.matchAll(/^export (?:\*|\{([^}]*)\}) from '(.+)';/gm)].flatMap(
    ([, list, from]) => {
      const names = list?.split(',').map((name) => name.trim());
      return exportedFunctions(folder, from).filter(([, name]) => names?.includes(name) ?? true);
    },
  );
  return [...text.matchAll(/^export function (\w+)\(([^)]*)\): (\w+)/gm), ...passedOn];
}

/**
 * The kernels that an entry of a `kernels` folder exports. A function that takes byte addresses is no kernel: it is exported
 * only to keep the compiler from inlining it.
 */
export function kernelSignatures(folder: string, entry: string): Signature[] {
  return exportedFunctions(folder, entry)
    .filter(([, , list]) => !list.includes('usize'))
    .map(([, name, list, result]) => ({
      name,
      parameters: [...list.matchAll(/_?(\w+):/g)].map(([, parameter]) => parameter),
      returnsValue: result !== 'void',
    }));
}
