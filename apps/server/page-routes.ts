import type { FastifyRequest } from 'fastify';
import { withoutNulls } from '../jobs/schemas.js';
import { sendPicture } from './pictures.js';
import { LAYERS, LAYOUT, RENDER } from './page-schemas.js';
import type { App, Service } from './service.js';

async function preValidation(request: FastifyRequest): Promise<void> {
  request.body = withoutNulls(request.body);
}

export function addPageRoutes(app: App, service: Service): void {
  app.post('/v1/render', { schema: RENDER, preValidation }, async ({ body }, reply) =>
    sendPicture(reply, await service.run(reply, 'render', service.pageJob(body)), body.format),
  );
  app.post('/v1/layout', { schema: LAYOUT, preValidation }, ({ body }, reply) =>
    service.run(reply, 'layout', service.pageJob(body)),
  );
  app.post('/v1/layers', { schema: LAYERS, preValidation }, ({ body }, reply) =>
    service.run(reply, 'layers', service.pageJob(body)),
  );
}
