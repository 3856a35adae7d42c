// Lets `npm install git+…` of the repository give a working command: npm runs this, and it hands over to pnpm.

import { execSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';

if (!process.env.npm_config_user_agent?.startsWith('pnpm')) {
  const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
  // Of npm's settings, only those that say where packages come from should reach the inner install.
  const inherited = ([name]) =>
    !/^npm_/i.test(name) || /registry|proxy|cafile|userconfig|cache$|auth/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(inherited));
  const pnpm = (args) => execSync(`npx -y ${packageManager} ${args}`, { env, stdio: ['ignore', 2, 2] });
  rmSync('node_modules', { recursive: true, force: true });
  pnpm('install --frozen-lockfile --prod=false');
  pnpm('exec turbo run build --filter=@mx/cli --output-logs=errors-only');
}
