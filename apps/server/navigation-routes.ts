import { randomUUID } from 'node:crypto';
import type { FastifyReply } from 'fastify';
import type { Warning } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import type { Item } from '../../src/navigation/screen.js';
import type { PageSession, SessionData } from '../jobs/session.js';
import { type Content, SCHEMAS } from './navigation-schemas.js';
import { sendPicture } from './pictures.js';
import type { App, Service } from './service.js';
import type { SessionStore } from './session-store.js';

const SESSIONS = '/v1/navigation/sessions';
const SESSION = `${SESSIONS}/:id`;
/** Given, so that a picture shows the viewport and not the whole content. */
const DEFAULT_HEIGHT = 600;

function refuse(message: string): never {
  throw new QuoinError('INVALID_ARGUMENT', message);
}

/** Two bytes for a character covers wide strings, and the objects that items are. */
const bytesOf = (data: SessionData): number => 2 * JSON.stringify(data).length;
const withState = (data: SessionData, state: SessionData['state']): SessionData => ({ ...data, state }) as SessionData;
const ofPage = (data: SessionData): PageSession => ('page' in data ? data : refuse('This session has no page'));

function sessionOf(service: Service, content: Omit<Content, 'focus'>): SessionData {
  const { html, items, groups, defaultItem, wrap, strategy, rules, ...viewport } = content;
  if (items && html === undefined) return { screen: { items, groups, defaultItem, wrap, strategy } };
  if (items || html === undefined) refuse('A session needs either "html" or "items"');
  if (groups || defaultItem || wrap) refuse('groups, defaultItem and wrap go with "items", not with "html"');
  return { key: randomUUID(), page: service.pageJob({ html, height: DEFAULT_HEIGHT, ...viewport, strategy, rules }) };
}

/** A changed item keeps its place in the order. */
function withItems(session: SessionData, changed: readonly Item[] = [], removed: readonly string[] = []): SessionData {
  if (changed.length + removed.length === 0) return session;
  if ('page' in session) refuse('This session has no items; PUT its new html');
  const items = new Map([...session.screen.items, ...changed].map((item) => [item.id, item]));
  for (const id of removed) if (!items.delete(id)) throw new QuoinError('NOT_FOUND', `There is no item "${id}"`);
  return { screen: { ...session.screen, items: [...items.values()] } };
}

/** The routes that open a session, change its content and end it. */
function addContentRoutes(app: App, service: Service, sessions: SessionStore): void {
  async function settle(
    reply: FastifyReply,
    input: { session: SessionData; earlier?: SessionData; focus?: string },
  ): Promise<{ data: SessionData; bytes: number; result: { focused: string | null; warnings: Warning[] } }> {
    const { state, warnings } = await service.run(reply, 'settleSession', input);
    const data = withState(input.session, state);
    return { data, bytes: bytesOf(data), result: { focused: state.focused, warnings } };
  }

  app.post(SESSIONS, { schema: SCHEMAS.create }, async ({ body: { focus, ...content } }, reply) => {
    const { data, bytes, result } = await settle(reply, { session: sessionOf(service, content), focus });
    const id = sessions.add(data, bytes);
    const location = `${service.settings.publicUrl ?? ''}${SESSIONS}/${id}`;
    return reply
      .code(201)
      .header('location', location)
      .send({ id, ...result });
  });

  app.get(SESSION, { schema: SCHEMAS.read }, ({ params: { id } }) =>
    sessions.read(id, async ({ state }) => ({ id, focused: state?.focused ?? null })),
  );

  app.put(SESSION, { schema: SCHEMAS.replace }, async ({ params: { id }, body: { focus, ...content } }, reply) => {
    const session = sessionOf(service, content);
    return { id, ...(await sessions.use(id, (earlier) => settle(reply, { session, earlier, focus }))) };
  });

  app.patch(SESSION, { schema: SCHEMAS.update }, async ({ params: { id }, body: { items, remove, focus } }, reply) => ({
    id,
    ...(await sessions.use(id, (earlier) =>
      settle(reply, { session: withItems(earlier, items, remove), earlier, focus }),
    )),
  }));

  app.delete(SESSION, { schema: SCHEMAS.delete }, async ({ params }, reply) => {
    sessions.delete(params.id);
    return reply.code(204).send();
  });
}

function addKeyRoutes(app: App, service: Service, sessions: SessionStore): void {
  app.post(`${SESSION}/move`, { schema: SCHEMAS.move }, ({ params, body: { key } }, reply) =>
    sessions.use(params.id, async (session) => {
      const { move, state } = await service.run(reply, 'pressKey', { session, key, explain: false });
      return { result: move, data: withState(session, state) };
    }),
  );

  app.post(`${SESSION}/explain`, { schema: SCHEMAS.explain }, ({ params, body: { key } }, reply) =>
    sessions.read(
      params.id,
      async (session) => (await service.run(reply, 'pressKey', { session, key, explain: true })).move,
    ),
  );
}

function addReportRoutes(app: App, service: Service, sessions: SessionStore): void {
  app.get(`${SESSION}/audit`, { schema: SCHEMAS.audit }, ({ params }, reply) =>
    sessions.read(params.id, (session) => service.run(reply, 'auditSession', session)),
  );

  app.get(`${SESSION}/layout`, { schema: SCHEMAS.layout }, ({ params }, reply) =>
    sessions.read(params.id, (session) => service.run(reply, 'sessionBoxes', ofPage(session))),
  );

  app.get(`${SESSION}/layers`, { schema: SCHEMAS.layers }, ({ params }, reply) =>
    sessions.read(params.id, (session) => service.run(reply, 'sessionLayers', ofPage(session))),
  );

  app.get(`${SESSION}/picture`, { schema: SCHEMAS.picture }, async ({ params, query: { format } }, reply) => {
    const picture = await sessions.read(params.id, (session) =>
      service.run(reply, 'drawSession', { session, options: { format } }),
    );
    return sendPicture(reply.header('cache-control', 'no-store'), picture, format);
  });

  app.get(`${SESSION}/map`, { schema: SCHEMAS.map }, async ({ params }, reply) => {
    const picture = await sessions.read(params.id, (session) => service.run(reply, 'mapSession', session));
    return sendPicture(reply.header('cache-control', 'no-store'), picture);
  });
}

export function addNavigationRoutes(app: App, service: Service, sessions: SessionStore): void {
  addContentRoutes(app, service, sessions);
  addKeyRoutes(app, service, sessions);
  addReportRoutes(app, service, sessions);
}
