import type { Warning } from '../../render/index.js';
import type { RenderJob } from './page-jobs.js';
import { JobPool, type PoolOptions } from './pool.js';

/** Draws many pages somewhere else than in this process. */
export interface Renderer {
  /** How many jobs keep it busy. */
  readonly capacity: number;
  render(job: RenderJob): Promise<{ data: Buffer; warnings: Warning[] }>;
  close(): Promise<void>;
}

export async function poolRenderer(options: PoolOptions): Promise<Renderer> {
  const pool = new JobPool(options);
  try {
    // A wrong setting is told once, and not for each job.
    if (options.engine?.fonts || options.engine?.limits) await pool.warmUp();
  } catch (error) {
    await pool.close();
    throw error;
  }
  // Twice the processes, so that none waits while a picture is written.
  return { capacity: 2 * pool.size, render: (job) => pool.run('render', job), close: () => pool.close() };
}
