import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { JobPool } from '../jobs/pool.js';
import type { App } from './service.js';

/** How long a client may take to finish sending or reading, once no job is left. */
const GRACE_MS = 10_000;
const CHECK_MS = 20;

/** Node's own `close` would cut off an answer that is still being sent, and wait for a client that says nothing. */
export class Shutdown {
  hasBegun = false;
  private readonly unanswered = new Set<ServerResponse>();

  constructor(
    private readonly app: App,
    private readonly pool: JobPool,
  ) {
    app.server.on('request', (_, response) => {
      if (!this.hasBegun) this.unanswered.add(response.once('close', () => this.unanswered.delete(response)));
    });
  }

  async run(): Promise<void> {
    this.hasBegun = true;
    let lastWork = performance.now();
    while (this.unanswered.size > 0 && performance.now() - lastWork < GRACE_MS) {
      await sleep(CHECK_MS);
      if (this.pool.running > 0) lastWork = performance.now();
    }
    await this.app.close();
    await this.pool.close();
  }
}
