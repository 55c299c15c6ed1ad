import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { JobPool } from '../jobs/pool.js';
import { bytesAnswer } from './answer-schemas.js';
import type { App } from './service.js';
import type { SessionStore } from './session-store.js';

export function addMetrics(app: App, pool: JobPool, sessions: SessionStore): void {
  const register = new Registry();
  const registers = [register];
  collectDefaultMetrics({ register });

  const gauge = (name: string, help: string, read: () => number): Gauge =>
    new Gauge({
      name,
      help,
      registers,
      collect() {
        this.set(read());
      },
    });
  gauge('quoin_processes', 'The size of the pool.', () => pool.size);
  gauge('quoin_jobs_running', 'Jobs that a process is working on.', () => pool.running);
  gauge('quoin_jobs_waiting', 'Jobs in the queue.', () => pool.waiting);
  gauge('quoin_sessions', 'Open navigation sessions.', () => sessions.count);
  gauge('quoin_session_bytes', 'What the open sessions hold.', () => sessions.bytes);
  new Counter({
    name: 'quoin_processes_replaced_total',
    help: 'Processes that crashed, hung or outgrew their memory.',
    registers,
    collect() {
      this.reset();
      this.inc(pool.replaced);
    },
  });

  const durations = new Histogram({
    name: 'quoin_request_duration_seconds',
    help: 'From a request to the end of its answer.',
    labelNames: ['method', 'route', 'status'],
    registers,
  });
  app.addHook('onResponse', async ({ method, routeOptions }, { statusCode, elapsedTime }) => {
    durations.observe({ method, route: routeOptions.url ?? 'unknown', status: statusCode }, elapsedTime / 1000);
  });

  const response = { 200: bytesAnswer("In Prometheus's text format.", ['text/plain']) };
  app.get('/metrics', { schema: { operationId: 'metrics', summary: 'Metrics', response } }, async (_, reply) =>
    reply.type(register.contentType).send(await register.metrics()),
  );
}
