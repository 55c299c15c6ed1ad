import { realpath, stat } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import swagger from '@fastify/swagger';
import Fastify from 'fastify';
import Type from 'typebox';
import manifest from '../../package.json' with { type: 'json' };
import { fileError } from '../../render/base/file-error.js';
import { createLoader } from '../../render/resources/loader.js';
import { QuoinError } from '../../src/base/errors.js';
import { closed, describeViolations } from '../jobs/schemas.js';
import { checkAccess, checkBinding } from './access.js';
import { answerBrokenRequest, answerError } from './errors.js';
import { parseJsonBody } from './json-body.js';
import { addMetrics } from './metrics.js';
import { addNavigationRoutes } from './navigation-routes.js';
import { addPageRoutes } from './page-routes.js';
import { addPlayground } from './playground/routes.js';
import { type App, type ServerSettings, Service } from './service.js';
import { SessionStore } from './session-store.js';
import { Shutdown } from './shutdown.js';
import { addTileRoutes, allowAnyOriginForTiles } from './tile-routes.js';

export interface RunningServer {
  readonly url: string;
  /** Takes no new request, and resolves once those that it has are answered. */
  close(): Promise<void>;
}

/** Node would look for late requests only twice a minute. */
const TIMEOUT_CHECK_MS = 1000;
const LONGEST_PATH = 4096;

function createApp({ maxBody, requestTimeout }: ServerSettings): App {
  const app: App = Fastify({
    bodyLimit: maxBody,
    requestTimeout,
    http: { requestTimeout, connectionsCheckingInterval: TIMEOUT_CHECK_MS },
    clientErrorHandler: answerBrokenRequest,
    routerOptions: { maxParamLength: LONGEST_PATH },
    return503OnClosing: false,
    forceCloseConnections: true,
    ajv: { customOptions: { coerceTypes: false, removeAdditional: false } },
    schemaErrorFormatter: (violations, part) =>
      new QuoinError('INVALID_ARGUMENT', describeViolations(violations, `The ${part}`)),
    frameworkErrors: answerError,
  });
  app.setErrorHandler(answerError);
  app.setNotFoundHandler(({ method, url }) => {
    throw new QuoinError('NOT_FOUND', `There is no route ${method} ${url}; /openapi.json lists them`);
  });
  // The schemas of answers only describe them. As serialisers they would drop a field that the library gains.
  app.setSerializerCompiler(() => JSON.stringify);
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, parseJsonBody);
  return app;
}

async function addRoutes(app: App, service: Service, shutdown: Shutdown): Promise<void> {
  const { settings } = service;
  app.addHook('onRequest', async (request, reply) => {
    reply.header('x-content-type-options', 'nosniff');
    allowAnyOriginForTiles(request, reply);
    if (shutdown.hasBegun) throw new QuoinError('CLOSED', 'The server is shutting down');
    checkAccess(request, settings);
  });
  app.addHook('onSend', async (_, reply, payload) => {
    if (typeof payload === 'string' || payload instanceof Uint8Array)
      service.unsent.add(reply.raw, Buffer.byteLength(payload));
  });

  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Quoin', version: manifest.version, description: manifest.description },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: settings.token ? [{ token: [] }] : [],
    },
  });
  const sessions = new SessionStore(settings);
  addMetrics(app, service.pool, sessions);
  addPageRoutes(app, service);
  addNavigationRoutes(app, service, sessions);
  addTileRoutes(app, service);
  addPlayground(app);
  const response = { 200: closed({ status: Type.Literal('ok') }, 'The server takes requests.') };
  const schema = { operationId: 'health', summary: 'Health', security: [], response };
  app.get('/healthz', { schema, config: { isPublic: true } }, async () => ({ status: 'ok' }));
  app.get('/openapi.json', { schema: { hide: true } }, async () => app.swagger());
}

async function realFolder(folder: string): Promise<string> {
  const real = await realpath(folder).catch((error) => Promise.reject(fileError(error, 'read', folder)));
  if (!(await stat(real)).isDirectory()) throw new QuoinError('INVALID_ARGUMENT', `${folder} is not a folder`);
  return real;
}

async function listen(app: App, { host, port }: ServerSettings): Promise<string> {
  await app.listen({ host, port }).catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === 'EADDRINUSE' ? 'it is in use; choose another with --port' : cause.message;
    throw new QuoinError('IO_ERROR', `Cannot listen on port ${port} of ${host}: ${reason}`, { cause });
  });
  return `http://${host.includes(':') ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
}

export async function startServer(given: ServerSettings): Promise<RunningServer> {
  checkBinding(given);
  // A misspelt host fails here, and not on each page.
  createLoader({ network: given.network });
  const settings = { ...given, root: given.root === undefined ? undefined : await realFolder(given.root) };
  const app = createApp(settings);
  const service = new Service(settings);
  const shutdown = new Shutdown(app, service.pool);
  try {
    await Promise.all([service.pool.warmUp(), addRoutes(app, service, shutdown).then(() => app.ready())]);
    return { url: await listen(app, settings), close: () => shutdown.run() };
  } catch (error) {
    await service.pool.close();
    throw error;
  }
}
