import { Redis } from 'ioredis';
import { QuoinError } from '../../src/base/errors.js';

export interface QueueAddress {
  readonly redis: string;
  readonly queue: string;
}

const CONNECT_TIMEOUT_MS = 5000;
const RETRY_MS = 500;

/** Fails at once where Redis cannot be reached. Once connected, a command is tried again `retries` times; null is for ever. */
export async function connect(url: string, retries: number | null): Promise<Redis> {
  if (!/^rediss?:\/\//.test(url) || !URL.canParse(url))
    throw new QuoinError('INVALID_ARGUMENT', '--redis must be a URL such as redis://localhost:6379');
  const client = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: retries, retryStrategy: () => RETRY_MS });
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
    // Only the host: the URL may hold a password.
    throw new QuoinError('IO_ERROR', `Cannot use Redis at ${new URL(url).host}: ${message || code}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}
