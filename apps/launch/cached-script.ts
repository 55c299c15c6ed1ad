import { readFileSync } from 'node:fs';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { CacheFile, cacheFolder } from './cache-file.js';

/** V8 compiles a function when it is first called, so the stored code is renewed, with what later pages have needed. */
const RENEWAL_MS = 60 * 60 * 1000;

const HASH_LENGTH = 32;

/** A script in ASCII that ends in a hash of itself, with the bytecode that an earlier process of this user has left for it. */
export class CachedScript {
  private readonly script: Script;
  private cache: CacheFile | undefined;

  constructor(file: string, folder = cacheFolder()) {
    const source = readFileSync(file);
    const hash = source.toString('latin1', source.length - HASH_LENGTH);
    // The tag stands for V8's version, its flags and the processor's features.
    const name = [hash.replace(/\W/g, ''), process.version, process.arch, cachedDataVersionTag()].join('-');
    const cache = folder === undefined ? undefined : new CacheFile(folder, name, source);
    const stored = cache?.read();
    this.script = new Script(source.toString('latin1'), { filename: file, cachedData: stored?.code });
    const isCurrent = stored && !this.script.cachedDataRejected && Date.now() - stored.storedAt < RENEWAL_MS;
    if (!isCurrent) this.cache = cache;
  }

  /** Gives the value of its last expression. */
  run(): unknown {
    return this.script.runInThisContext();
  }

  /** Stores what has been compiled so far, unless that is done. Call it after work that is typical of the script. */
  storeCode(): void {
    this.cache?.write(() => this.script.createCachedData());
    this.cache = undefined;
  }
}
