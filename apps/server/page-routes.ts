import { sendPicture } from './pictures.js';
import { LAYERS, LAYOUT, RENDER } from './page-schemas.js';
import type { App, Service } from './service.js';

export function addPageRoutes(app: App, service: Service): void {
  app.post('/v1/render', { schema: RENDER }, async ({ body }, reply) =>
    sendPicture(reply, await service.run(reply, 'render', service.pageJob(body)), body.format),
  );
  app.post('/v1/layout', { schema: LAYOUT }, ({ body }, reply) => service.run(reply, 'layout', service.pageJob(body)));
  app.post('/v1/layers', { schema: LAYERS }, ({ body }, reply) => service.run(reply, 'layers', service.pageJob(body)));
}
