interface Entry<Value> {
  readonly value: Value;
  readonly bytes: number;
}

/** A cache with a hard byte limit, which evicts what was used longest ago. */
export class LruCache<Key, Value> {
  private readonly entries = new Map<Key, Entry<Value>>();
  private heldBytes = 0;

  /** `release` is told of every value that leaves, so that native memory can be freed at once. */
  constructor(
    readonly limit: number,
    private readonly release?: (value: Value, key: Key) => void,
  ) {}

  get bytes(): number {
    return this.heldBytes;
  }

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  /** Evicts until `bytes` more would fit. False, with nothing evicted, if they never could. */
  makeRoom(bytes: number): boolean {
    if (!(bytes <= this.limit)) return false;
    for (const key of this.entries.keys()) {
      if (this.heldBytes + bytes <= this.limit) break;
      this.delete(key);
    }
    return true;
  }

  /** False if the value is larger than the whole cache, and so was not kept. */
  set(key: Key, value: Value, bytes: number): boolean {
    this.delete(key);
    if (!this.makeRoom(bytes)) return false;
    this.entries.set(key, { value, bytes });
    this.heldBytes += bytes;
    return true;
  }

  delete(key: Key): void {
    const entry = this.entries.get(key);
    if (!entry) return;
    this.entries.delete(key);
    this.heldBytes -= entry.bytes;
    this.release?.(entry.value, key);
  }

  /** Least recently used first. */
  keys(): IterableIterator<Key> {
    return this.entries.keys();
  }

  clear(): void {
    for (const key of this.entries.keys()) this.delete(key);
  }
}
