// The flags that hand a command's work to the workers of a Redis server. Only `mx-redis.ts` acts on them.

import type { Command } from 'commander';

export interface RedisFlags {
  readonly redis: string;
  readonly besideShards?: boolean;
}

export const REDIS_URL =
  'redis://[user:password@]host[:port], or rediss:// for TLS; MX_REDIS_PASSWORD may hold the password';

export function withRedisFlags(command: Command): Command {
  return command
    .hook('preAction', () => {
      const { redis, besideShards } = command.opts<Partial<RedisFlags>>();
      if (besideShards && redis === undefined) throw new RangeError('--beside-shards needs --redis');
    })
    .optionsGroup('Many machines (files and quoted patterns are then found under the root of mx worker):')
    .option('--redis <url>', `have the workers of this server do the work: ${REDIS_URL}`)
    .option(
      '--beside-shards',
      "have them write each row's results beside its file, instead of sending them here",
    );
}

/** Text that may quote the command line, without the user and the password of any Redis URL in it. */
export function withoutPasswords(text: string): string {
  return text.replace(/(rediss?:\/*)[^\n]*@/gi, '$1');
}
