import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Plugin } from 'esbuild';

const FILE = 'THIRD-PARTY-NOTICES.txt';

/** The notice that a bundled file brings: its npm package's licence, or those that a sibling has gathered. */
function noticeOf(input: string): string | undefined {
  const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
  if (!folder) {
    const gathered = join(dirname(input), FILE);
    return existsSync(gathered) ? readFileSync(gathered, 'utf8') : undefined;
  }
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(join(folder, file), 'utf8') : `Copyright ${author?.name ?? author}\n`;
  return `== ${name} ${version} (${license})\n\n${text}`;
}

/** Writes the licences of the libraries that a bundle holds beside it. */
export const notices: Plugin = {
  name: 'notices',
  setup({ initialOptions, onEnd }): void {
    initialOptions.metafile = true;
    onEnd(({ metafile }) => {
      const texts = new Set(Object.keys(metafile?.inputs ?? {}).flatMap((input) => noticeOf(input) ?? []));
      const folder = initialOptions.outdir ?? 'dist';
      mkdirSync(folder, { recursive: true });
      if (texts.size > 0) writeFileSync(join(folder, FILE), [...texts].join('\n'));
    });
  },
};
