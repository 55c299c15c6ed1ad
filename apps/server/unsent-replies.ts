import type { ServerResponse } from 'node:http';
import type { JobPool } from '../jobs/pool.js';

/** A client that reads at a normal pace has had even a large reply by then. */
const BRIEF_MS = 1000;

/** Replies that clients have not yet read. While they take too much memory, no job starts that would add to them. */
export class UnsentReplies {
  count = 0;
  bytes = 0;
  private fullSince: number | undefined;

  constructor(
    private readonly pool: JobPool,
    private readonly settings: { readonly maxUnsent: number; readonly sendTimeout: number },
  ) {}

  /** Whether slow clients are holding up the pool. */
  get isBlocking(): boolean {
    return performance.now() - (this.fullSince ?? Infinity) > BRIEF_MS;
  }

  /** Counts a reply until it is sent, and hangs up on a client that takes too long over it. */
  add(response: ServerResponse, bytes: number): void {
    if (response.destroyed) return;
    const forget = (): void => {
      clearTimeout(timer);
      response.off('close', forget);
      this.change(-1, -bytes);
    };
    const timer = setTimeout(() => {
      forget();
      response.destroy();
    }, this.settings.sendTimeout).unref();
    response.on('close', forget);
    this.change(1, bytes);
  }

  private change(count: number, bytes: number): void {
    this.count += count;
    this.bytes += bytes;
    const isFull = this.bytes > this.settings.maxUnsent;
    this.fullSince = isFull ? (this.fullSince ?? performance.now()) : undefined;
    this.pool.setPaused(isFull);
  }
}
