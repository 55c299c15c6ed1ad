import { Worker } from 'node:worker_threads';

/** What a process dies of when it outgrows its memory, so that its parent can tell why. */
export const OUT_OF_MEMORY_SIGNAL = process.platform === 'win32' ? 'SIGKILL' : 'SIGUSR2';
const INTERVAL_MS = 50;

/**
 * Ends this process once it holds more than `maxMemory` bytes, or has lost its parent. V8's own limit does not count
 * pixels, and a job may never yield, so the watch is kept on a thread.
 */
export function startWatchdog(maxMemory: number): void {
  const script = `setInterval(() => {
    if (process.memoryUsage.rss() > ${maxMemory}) process.kill(process.pid, '${OUT_OF_MEMORY_SIGNAL}');
    try {
      process.kill(${process.ppid}, 0);
    } catch {
      process.kill(process.pid, 'SIGKILL');
    }
  }, ${INTERVAL_MS})`;
  new Worker(script, { eval: true, execArgv: [] }).unref();
}
