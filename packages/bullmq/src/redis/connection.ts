// Connections to Redis, and the errors that they give. No message here contains a password.

import { isIP } from 'node:net';
import { MxError } from '@mx/core';
import { Redis } from 'ioredis';

/** How long Redis may take over the first and the last commands of a connection, in milliseconds. */
const PATIENCE = 5000;

function withinTime(commands: Promise<unknown> | undefined): Promise<unknown> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error('it does not answer')), PATIENCE);
  });
  return Promise.race([commands, late]).finally(() => clearTimeout(timer));
}

function parseUrl(url: string): URL {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // The URL is not shown, since there is no telling where the password is in one that is malformed.
  if (
    !parsed?.hostname ||
    !/^rediss?:$/.test(parsed.protocol) ||
    !/^(\/\d*)?$/.test(parsed.pathname) ||
    parsed.search ||
    parsed.hash ||
    /%(?![\da-f]{2})/i.test(url)
  )
    throw new RangeError(
      'the Redis URL must have the form redis://[user:password@]host[:port][/database], or begin with rediss:// for TLS; percent-encode any punctuation in the password',
    );
  return parsed;
}

/** A connection that is made again whenever it drops. Commands wait meanwhile, as BullMQ requires. */
export class Connection {
  readonly redis: Redis;
  /** The host and port, for messages. */
  readonly address: string;

  private constructor(url: URL) {
    const host = url.hostname.replace(/^\[|\]$/g, '');
    this.address = url.host;
    this.redis = new Redis({
      host,
      port: url.port ? Number(url.port) : undefined,
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || process.env.MX_REDIS_PASSWORD,
      tls: url.protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
      lazyConnect: true,
      maxRetriesPerRequest: null,
    });
    // A dropped connection is an event, which would otherwise be printed.
    this.redis.on('error', ignore);
  }

  /** Connects, and fails at the first refusal. */
  static async open(url: string): Promise<Connection> {
    const connection = new Connection(parseUrl(url));
    const { redis, address } = connection;
    try {
      await withinTime(
        new Promise((resolve, reject) => {
          redis.once('error', reject);
          redis
            .connect()
            .then(() => redis.ping())
            .then(resolve, reject);
        }),
      );
    } catch (error) {
      redis.disconnect();
      const { message, code } = error as NodeJS.ErrnoException;
      throw new MxError('ENGINE', `cannot connect to Redis at ${address}: ${message || code}`);
    }
    return connection;
  }

  /** Disconnects once the last commands are done, or have had their time. What they leave undone will expire. */
  async closeAfter(commands: Promise<unknown> | undefined): Promise<void> {
    await withinTime(commands).catch(ignore);
    this.redis.disconnect();
  }

  /** Turns a refusal by Redis into an error of ours, and leaves other errors alone. */
  explain(error: unknown): unknown {
    const { name, message = '' } = (error ?? {}) as Partial<Error>;
    if (message.includes('OOM command not allowed'))
      return new MxError(
        'LIMIT',
        `Redis at ${this.address} is full; raise its maxmemory, or ask for fewer factors or iterations`,
      );
    return name === 'ReplyError'
      ? new MxError('ENGINE', `Redis at ${this.address} refused a command: ${message}`)
      : error;
  }
}

/** For failures that a later attempt, or the expiry of a key, makes good. */
export function ignore(): void {}
