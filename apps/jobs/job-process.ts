import workerpool from 'workerpool';
import { createEngine, type Engine, type EngineOptions } from '../../render/engine/engine.js';
import { messageOf, QuoinError } from '../../src/base/errors.js';
import { type JobCall, JOBS, type Outcome } from './jobs.js';
import { startWatchdog } from './watchdog.js';

let latest: { key: string; engine: Engine } | undefined;

async function engineWith(options: EngineOptions): Promise<Engine> {
  const key = JSON.stringify(options);
  if (latest?.key !== key) latest = { key, engine: await createEngine(options) };
  return latest.engine;
}

async function run({ name, input, engine }: JobCall): Promise<Outcome> {
  try {
    return { result: await JOBS[name](await engineWith(engine), input as never) };
  } catch (error) {
    if (error instanceof QuoinError) return { code: error.code, message: error.message };
    console.error(error);
    return { code: 'RENDER_FAILED', message: messageOf(error) };
  }
}

/** The whole life of a pool's child. `onDrawn` is called after each page that it has drawn. */
export function serveJobs(onDrawn: () => void): void {
  // A terminal or a service manager signals the whole group. The parent decides when its jobs are done.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  startWatchdog(Number(process.argv[2]));
  workerpool.worker({
    async run(call: JobCall) {
      const outcome = await run(call);
      if (call.name === 'render' && 'result' in outcome) onDrawn();
      return outcome;
    },
    pid: () => process.pid,
  });
}
