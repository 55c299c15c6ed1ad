import { Redis } from 'ioredis';
import { messageOf, QuoinError } from '../../src/base/errors.js';

export interface QueueAddress {
  readonly redis: string;
  readonly queue: string;
}

export interface SubmitterSettings extends QueueAddress {
  /** How long Redis may be out of use before the submitter gives up, in milliseconds. */
  readonly redisTimeout: number;
}

const CONNECT_TIMEOUT_MS = 5000;
const RETRY_MS = 500;

const ESCAPING = 'In a password, write % as %25, # as %23, / as %2F and ? as %3F';

function checkUrl(url: string): void {
  const refuse = (message: string): never => {
    throw new QuoinError('INVALID_ARGUMENT', message);
  };
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url))
    refuse(`--redis must be a URL such as redis://localhost:6379${url.includes('@') ? `. ${ESCAPING}` : ''}`);
  try {
    const { username, password } = new URL(url);
    decodeURIComponent(`${username}:${password}`);
  } catch {
    refuse(`The Redis URL has a % that starts no escape. ${ESCAPING}`);
  }
}

/** Redis's own words for a full memory, which a refused transaction keeps in a list. */
export function isOutOfMemory(error: unknown): boolean {
  const { previousErrors = [] } = Object(error) as { previousErrors?: unknown[] };
  return [error, ...previousErrors].some((each) => /\bOOM command not allowed/.test(messageOf(each)));
}

export function redisError(cause: unknown): QuoinError {
  if (cause instanceof QuoinError) return cause;
  const message = isOutOfMemory(cause)
    ? 'Redis is out of memory; raise its maxmemory, or send smaller jobs'
    : `Redis failed: ${messageOf(cause)}`;
  return new QuoinError('IO_ERROR', message, { cause });
}

/** Fails at once where Redis cannot be reached. Once connected, a command waits for it for ever: the caller sets the bound. */
export async function connect(url: string): Promise<Redis> {
  checkUrl(url);
  const client = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null, retryStrategy: () => RETRY_MS });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error('it does not answer')), CONNECT_TIMEOUT_MS);
      client.on('error', reject).connect().then(resolve, reject);
    });
    return client;
  } catch (cause) {
    client.disconnect();
    const { message, code } = cause as NodeJS.ErrnoException;
    const hint = message.startsWith('WRONGPASS') && url.includes('%') ? ` ${ESCAPING}` : '';
    // Only the host: the URL may hold a password.
    throw new QuoinError('IO_ERROR', `Cannot use Redis at ${new URL(url).host}: ${message || code}${hint}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}
