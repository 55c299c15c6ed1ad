// A file of V8's bytecode. V8 runs whatever it is given, and checks only the length of the source, so the checks are here.
import fs from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import zlib from 'node:zlib';

/** Each build, version of Node and set of flags has a file of its own. The oldest are removed. */
const MOST_FILES = 6;
const OUR_NAMES = /^quoin-.*\.code(\.\d+)?$/;
const CHECKSUM_BYTES = 4;
const WRITABLE_BY_OTHERS = 0o022;
const { O_RDONLY, O_NOFOLLOW = 0, O_NONBLOCK = 0 } = fs.constants;

export interface StoredCode {
  readonly code: Buffer;
  readonly storedAt: number;
}

/** Undefined where the user wants no cache, or has no home, and before Node 20.15, which has no quick checksum. */
export function cacheFolder(): string | undefined {
  if (!zlib.crc32) return undefined;
  const { QUOIN_CODE_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (QUOIN_CODE_CACHE) return QUOIN_CODE_CACHE === 'off' ? undefined : path.resolve(QUOIN_CODE_CACHE);
  try {
    const caches = XDG_CACHE_HOME || LOCALAPPDATA || path.join(homedir(), '.cache');
    return path.isAbsolute(caches) ? path.join(caches, 'quoin', 'code') : undefined;
  } catch {
    return undefined;
  }
}

/** Windows has no such owners and modes: there, the user's own folder is what keeps others out. */
function isOursAlone({ uid, mode }: fs.Stats): boolean {
  return !process.geteuid || (uid === process.geteuid() && !(mode & WRITABLE_BY_OTHERS));
}

/** Under `sudo`, the home may be another user's, who could then not write to the folders that we made in it. */
function mayCreate(folder: string): boolean {
  const stats = fs.statSync(folder, { throwIfNoEntry: false });
  if (!stats) return folder !== path.dirname(folder) && mayCreate(path.dirname(folder));
  const isForEveryone = (stats.mode & 0o002) !== 0;
  return !process.geteuid || stats.uid === process.geteuid() || isForEveryone;
}

/** Holds a checksum of the source and its bytecode together, and then the bytecode. Any failure means only that there is no cache. */
export class CacheFile {
  private readonly file: string;

  constructor(
    private readonly folder: string,
    name: string,
    private readonly source: Buffer,
  ) {
    this.file = path.join(folder, `quoin-${name}.code`);
  }

  read(): StoredCode | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(this.file, O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
      const stats = fs.fstatSync(descriptor);
      if (!stats.isFile() || !isOursAlone(stats)) return undefined;
      const bytes = fs.readFileSync(descriptor);
      const code = bytes.subarray(CHECKSUM_BYTES);
      return this.checksumOf(code).equals(bytes.subarray(0, CHECKSUM_BYTES))
        ? { code, storedAt: stats.mtimeMs }
        : undefined;
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }

  /** Whole or not at all. `makeCode` is slow, and is called only if there is somewhere to write. */
  write(makeCode: () => Buffer): void {
    const partial = `${this.file}.${process.pid}`;
    try {
      if (!mayCreate(this.folder)) return;
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      if (!isOursAlone(fs.statSync(this.folder))) return;
      const descriptor = fs.openSync(partial, 'wx', 0o600);
      try {
        const code = makeCode();
        fs.writeFileSync(descriptor, Buffer.concat([this.checksumOf(code), code]));
        fs.renameSync(partial, this.file);
      } finally {
        fs.closeSync(descriptor);
        fs.rmSync(partial, { force: true });
      }
      this.removeOldest();
    } catch {
      // The disk is full or read-only, or another process was tidying up too.
    }
  }

  private checksumOf(code: Buffer): Buffer {
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32BE(zlib.crc32(code, zlib.crc32(this.source)));
    return checksum;
  }

  private removeOldest(): void {
    const files = fs
      .readdirSync(this.folder)
      .filter((name) => OUR_NAMES.test(name))
      .map((name) => path.join(this.folder, name))
      .map((file) => ({ file, storedAt: fs.statSync(file).mtimeMs }))
      .sort((a, b) => b.storedAt - a.storedAt);
    for (const { file } of files.slice(MOST_FILES)) fs.rmSync(file, { force: true });
  }
}
