#!/usr/bin/env node
// Installs the libraries into the project in the current folder, from the tarballs that `prepare.mjs` packed.

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { environment } from './environment.mjs';

/** The project's package.json refers to the tarballs, so they are kept in the project. */
const VENDOR = 'vendor/mx';
const VENDORED = /^mx-([a-z]+)-[0-9a-f]{12}\.tgz$/;

const packed = new URL('../../../out/tarballs/', import.meta.url);
const libraries = JSON.parse(readFileSync(new URL('index.json', packed), 'utf8'));
const known = Object.keys(libraries);
const USAGE = `Usage: mx-install [LIBRARY...]

Installs the named libraries and those that they need, or else all of them, with npm.
The libraries are ${known.join(', ')}.`;

const withNeeds = (name) => [name, ...libraries[name].needs.flatMap(withNeeds)];

/** Copies a tarball into the project. Its name includes a hash, so that npm never mistakes it for an older build. */
function vendor(name) {
  const bytes = readFileSync(new URL(libraries[name].tarball, packed));
  const file = `mx-${name}-${createHash('sha256').update(bytes).digest('hex').slice(0, 12)}.tgz`;
  writeFileSync(`${VENDOR}/${file}`, bytes);
  return file;
}

function install(names) {
  // Without this file, npm would install into a project in a folder above.
  if (!existsSync('package.json')) writeFileSync('package.json', '{}\n');
  const { dependencies = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
  mkdirSync(VENDOR, { recursive: true });
  const before = readdirSync(VENDOR).filter((file) => VENDORED.test(file));
  // The libraries must all come from one build, so those that the project already has are replaced too.
  const present = known.filter((name) => dependencies[`@mx/${name}`]);
  const files = [...new Set([...names, ...present].flatMap(withNeeds))].map(vendor);
  const command = `npm install ${files.map((file) => `./${VENDOR}/${file}`).join(' ')}`;
  const { status } = spawnSync(command, { env: environment, shell: true, stdio: 'inherit' });
  const [kept, others] = status === 0 ? [files, before] : [before, files];
  const manifest = readFileSync('package.json', 'utf8');
  for (const file of others)
    if (!kept.includes(file) && !manifest.includes(file)) rmSync(`${VENDOR}/${file}`);
  return status ?? 1;
}

const names = process.argv.slice(2).map((name) => name.replace(/^@mx\//, ''));
const unknown = names.find((name) => !known.includes(name));
if (unknown === '--help' || unknown === '-h') console.log(USAGE);
else if (unknown !== undefined) {
  console.error(`error: there is no library "${unknown}"\n\n${USAGE}`);
  process.exitCode = 2;
} else process.exitCode = install(names.length > 0 ? names : known);
