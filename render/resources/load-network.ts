import { messageOf, QuoinError } from '../../src/base/errors.js';
import { checkLimit, type Limits } from '../../src/base/limits.js';
import { abortError, LONGEST_TIMER } from '../base/abort.js';
import type { Loaded } from './loader.js';

export interface NetworkOptions {
  /** `example.com` (on the default ports), `example.com:8080`, or `*.example.com` for its subdomains. */
  readonly hosts: readonly string[];
  /** For one resource, redirects and body included, in milliseconds. Default: 10,000. */
  readonly timeout?: number;
}

const DEFAULT_TIMEOUT = 10_000;
const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const HOST = /^(\*\.)?([^\s/:*@?#\\[\]]+|\[[\da-f:.]+\])(?::(\d+))?$/i;

function hostTest(pattern: string): (url: URL) => boolean {
  const [, wildcard, name, port] = HOST.exec(pattern) ?? [];
  if (!name || !URL.canParse(`http://${name}`)) {
    throw new QuoinError(
      'INVALID_ARGUMENT',
      `network.hosts takes names such as "example.com", "*.example.com" or "localhost:8080", not "${pattern}"`,
    );
  }
  const { hostname } = new URL(`http://${name}`);
  return (url) => {
    const defaultPort = url.protocol === 'https:' ? '443' : '80';
    return (
      (port ?? defaultPort) === (url.port || defaultPort) &&
      (wildcard ? url.hostname.endsWith(`.${hostname}`) : url.hostname === hostname)
    );
  };
}

/** Counts the bytes as they come, after decompression: the stated length may be missing or false. */
async function readBody(response: Response, limits: Limits): Promise<Uint8Array> {
  checkLimit(limits, 'resourceBytes', Number(response.headers.get('content-length')) || 0);
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    checkLimit(limits, 'resourceBytes', (size += chunk.value.length));
    chunks.push(chunk.value);
  }
  return Buffer.concat(chunks);
}

/** Fetches from the listed hosts alone, and checks each redirect as it did the first URL. */
export function createFetcher(
  { hosts, timeout = DEFAULT_TIMEOUT }: NetworkOptions,
  limits: Limits,
  signal?: AbortSignal,
): (url: URL) => Promise<Loaded> {
  if (!Array.isArray(hosts))
    throw new QuoinError('INVALID_ARGUMENT', 'network must list the hosts to allow, as in { hosts: ["example.com"] }');
  if (!(timeout > 0))
    throw new QuoinError('INVALID_ARGUMENT', `network.timeout must be a count of milliseconds, not ${timeout}`);
  const tests = hosts.map(hostTest);

  function check(url: URL): URL {
    if (/^https?:$/.test(url.protocol) && tests.some((test) => test(url))) return url;
    throw new QuoinError(
      'ACCESS_DENIED',
      `${url.href} was refused: ${url.host || url.protocol} is not in network.hosts`,
    );
  }

  async function follow(url: URL, stop: AbortSignal, redirects: number): Promise<Loaded> {
    const response = await fetch(url, { redirect: 'manual', signal: stop });
    const location = REDIRECTS.includes(response.status) ? response.headers.get('location') : null;
    if (location !== null) {
      await response.body?.cancel();
      if (redirects >= MOST_REDIRECTS)
        throw new QuoinError('IO_ERROR', `${url.href} redirects more than ${MOST_REDIRECTS} times`);
      return follow(check(new URL(location, url)), stop, redirects + 1);
    }
    if (!response.ok)
      throw new QuoinError(
        response.status === 404 ? 'NOT_FOUND' : 'IO_ERROR',
        `${url.href} answered with status ${response.status}`,
      );
    return {
      url: url.href,
      contentType: response.headers.get('content-type') ?? undefined,
      bytes: await readBody(response, limits),
    };
  }

  async function fetchInTime(url: URL): Promise<Loaded> {
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    const timer = setTimeout(stop, Math.min(timeout, LONGEST_TIMER));
    signal?.addEventListener('abort', stop);
    try {
      return await follow(url, controller.signal, 0);
    } catch (error) {
      if (signal?.aborted) throw abortError(signal);
      if (error instanceof QuoinError) throw error;
      if (controller.signal.aborted)
        throw new QuoinError('TIMEOUT', `${url.href} took more than ${timeout} ms; raise network.timeout to allow it`);
      throw new QuoinError(
        'IO_ERROR',
        `${url.href} could not be fetched: ${messageOf((error as Error).cause ?? error)}`,
        { cause: error },
      );
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
      stop();
    }
  }

  return (url) => fetchInTime(check(url));
}
