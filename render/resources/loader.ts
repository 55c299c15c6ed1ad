import { messageOf, QuoinError } from '../../src/base/errors.js';
import { checkLimit, DEFAULT_LIMITS, type Limits } from '../../src/base/limits.js';
import { abortError, untilAborted } from '../base/abort.js';
import { readUnderRoot } from './load-file.js';
import { createFetcher, type NetworkOptions } from './load-network.js';

export type { NetworkOptions };

export interface Loaded {
  /** After redirects. */
  readonly url: string;
  readonly bytes: Uint8Array;
  readonly contentType?: string;
}

/** Text counts as UTF-8. Nothing leaves the URL to the built-in rules. */
export type LoaderResult =
  | Uint8Array
  | ArrayBuffer
  | string
  | { readonly bytes: Uint8Array; readonly contentType?: string; readonly url?: string }
  | null
  | undefined;

/** A program's own source of resources. It is asked first, for every URL but data URLs; to refuse one, throw. */
export type CustomLoader = (
  url: string,
  options: { readonly signal?: AbortSignal },
) => LoaderResult | Promise<LoaderResult>;

export interface LoaderOptions {
  /** The folder that files must be under. Without one, no file is read. */
  readonly root?: string;
  /** Off unless given. */
  readonly network?: NetworkOptions | false;
  readonly loader?: CustomLoader;
  readonly limits?: Limits;
  readonly signal?: AbortSignal;
}

/** Takes an absolute URL. Throws, or rejects with, a `QuoinError`: `ACCESS_DENIED` where the page may not reach it. */
export type Loader = (url: string) => Loaded | Promise<Loaded>;

/** Holds all of a page's rights. Its frames, sheets and SVG images use the same loader, so they never get more. */
export function createLoader({ root, network, loader, limits = DEFAULT_LIMITS, signal }: LoaderOptions = {}): Loader {
  const fetchAllowed = network ? createFetcher(network, limits, signal) : undefined;

  const builtIn: Loader = (url) => {
    const parsed = URL.canParse(url) ? new URL(url) : undefined;
    if (parsed?.protocol === 'file:') return { url, bytes: readUnderRoot(parsed, root, limits) };
    if (!parsed)
      throw new QuoinError('ACCESS_DENIED', `"${url}" has no folder to be looked for in; set the root option`);
    if (!/^https?:$/.test(parsed.protocol))
      throw new QuoinError('ACCESS_DENIED', `${url} was refused: ${parsed.protocol} URLs are not loaded`);
    if (!fetchAllowed)
      throw new QuoinError(
        'ACCESS_DENIED',
        `${url} was refused: the network is off; add ${parsed.host} to network.hosts to allow it`,
      );
    return fetchAllowed(parsed);
  };

  function accept(url: string, result: LoaderResult): Loaded | Promise<Loaded> {
    if (result === null || result === undefined) return builtIn(url);
    const loaded = toLoaded(url, result);
    checkLimit(limits, 'resourceBytes', loaded.bytes.length);
    return loaded;
  }

  return (url) => {
    if (signal?.aborted) throw abortError(signal);
    if (/^data:/i.test(url)) return accept(url, parseDataUrl(url));
    if (!loader) return builtIn(url);
    const fail = (error: unknown): never => {
      throw error instanceof QuoinError
        ? error
        : new QuoinError('IO_ERROR', `The loader failed on ${url}: ${messageOf(error)}`, { cause: error });
    };
    try {
      const result = loader(url, { signal });
      return result instanceof Promise
        ? untilAborted(result, signal).then((late) => accept(url, late), fail)
        : accept(url, result);
    } catch (error) {
      return fail(error);
    }
  };
}

function toLoaded(url: string, result: NonNullable<LoaderResult>): Loaded {
  if (typeof result === 'string') return { url, bytes: Buffer.from(result), contentType: 'text/plain;charset=utf-8' };
  if (result instanceof ArrayBuffer) return { url, bytes: new Uint8Array(result) };
  if (result instanceof Uint8Array) return { url, bytes: result };
  if (result.bytes instanceof Uint8Array) return { ...result, url: result.url ?? url };
  throw new QuoinError('INVALID_ARGUMENT', `The loader gave neither bytes nor text for ${url}`);
}

/** https://fetch.spec.whatwg.org/#data-urls */
function parseDataUrl(url: string): Loaded {
  const [comma, hash] = [url.indexOf(','), url.indexOf('#')];
  if (comma < 0 || (hash >= 0 && hash < comma))
    throw new QuoinError('INVALID_INPUT', `The data URL "${url.slice(0, 40)}" has no comma before its data`);
  const header = url.slice('data:'.length, comma).trim();
  const contentType = header.replace(/; *base64$/i, '');
  const body = url.slice(comma + 1, hash < 0 ? undefined : hash);
  const unescape = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
  const binary =
    contentType !== header && !body.includes('%')
      ? body
      : Buffer.from(body)
          .toString('latin1')
          .replace(/%([\da-f]{2})/gi, unescape);
  return { url, contentType, bytes: Buffer.from(binary, contentType === header ? 'latin1' : 'base64') };
}
