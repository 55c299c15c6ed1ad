// Tiles on demand, from the PDFs and images under the root.
import { createHash } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';
import manifest from '../../package.json' with { type: 'json' };
import type { TileLayout } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import type { PyramidJob } from '../jobs/pyramid-jobs.js';
import { MEDIA_TYPES } from './pictures.js';
import type { App, Service } from './service.js';
import { DZI, IIIF_BASE, IIIF_IMAGE, IIIF_INFORMATION, JSON_LD } from './tile-schemas.js';
import { findSource } from './tile-source.js';

const PROFILE_LINK = '<http://iiif.io/api/image/3/level2.json>;rel="profile"';
const PREFLIGHT = {
  'access-control-allow-methods': 'GET, HEAD',
  'access-control-allow-headers': 'Accept, Authorization, If-None-Match',
  'access-control-max-age': 86_400,
};

const sha256 = (value: unknown): Buffer => createHash('sha256').update(JSON.stringify(value)).digest();

export function allowAnyOriginForTiles({ url }: FastifyRequest, reply: FastifyReply): void {
  if (/^\/(iiif|dzi)\//.test(url))
    reply.headers({ 'access-control-allow-origin': '*', 'access-control-expose-headers': 'ETag, Link, Retry-After' });
}

/** An answer depends on nothing but the release, the file and the URL, so a client's copy is checked without a job. */
async function serve(
  { settings: { root, dpi, token } }: Service,
  reply: FastifyReply,
  { layout, name }: { layout: TileLayout; name: string },
  make: (source: PyramidJob, affinity: number) => Promise<string | Buffer>,
): Promise<FastifyReply> {
  const source = await findSource(root, name, { layout, dpi });
  const { url, headers } = reply.request;
  const version = sha256([manifest.version, source, url, reply.getHeader('content-type')]);
  const etag = `"${version.toString('base64url', 0, 16)}"`;
  reply.headers({ etag, 'cache-control': `${token ? 'private' : 'public'}, no-cache` });
  if (headers['if-none-match']?.includes(etag) || headers['if-none-match'] === '*') return reply.code(304).send();
  // One process serves a page, so that it is opened once, and a viewer's burst leaves the others free.
  const affinity = sha256([source.file, source.options.page]).readUInt32BE();
  const content = await make(source, affinity).catch((error) => {
    // The client knows the file by its name, and must not learn its path.
    throw error instanceof QuoinError
      ? new QuoinError(
          error.code,
          error.message.replaceAll(source.file, () => name),
        )
      : error;
  });
  // As bytes, or a charset would be added to the type.
  return reply.send(typeof content === 'string' ? Buffer.from(content) : content);
}

function addIiifRoutes(app: App, service: Service): void {
  const { root, publicUrl } = service.settings;
  const serviceUrl = ({ protocol, host }: FastifyRequest, name: string): string =>
    `${publicUrl ?? `${protocol}://${host}`}/iiif/3/${encodeURIComponent(name)}`;

  app.get('/iiif/3/:id', { schema: IIIF_BASE }, async (request, reply) => {
    await findSource(root, request.params.id, {});
    return reply.redirect(`${serviceUrl(request, request.params.id)}/info.json`, 303);
  });

  app.get('/iiif/3/:id/info.json', { schema: IIIF_INFORMATION }, (request, reply) => {
    const { accept = '' } = request.headers;
    const wantsPlainJson = accept.includes('application/json') && !accept.includes('application/ld+json');
    reply.type(wantsPlainJson ? 'application/json' : JSON_LD).headers({ link: PROFILE_LINK, vary: 'Accept' });
    return serve(service, reply, { layout: 'iiif', name: request.params.id }, (source, affinity) =>
      service.run(reply, 'describeIiif', { ...source, id: serviceUrl(request, request.params.id) }, affinity),
    );
  });

  app.get('/iiif/3/:id/:region/:size/:rotation/:name', { schema: IIIF_IMAGE }, ({ params }, reply) => {
    const [, quality, format] = /^([^.]*)\.?(.*)$/s.exec(params.name)!;
    const request = { region: params.region, size: params.size, rotation: params.rotation, quality, format };
    reply.header('link', PROFILE_LINK);
    return serve(service, reply, { layout: 'iiif', name: params.id }, async (source, affinity) => {
      const image = await service.run(reply, 'drawIiif', { ...source, request }, affinity);
      reply.type(MEDIA_TYPES[image.format]);
      return image.data;
    });
  });
}

function addDziRoute(app: App, service: Service): void {
  app.get('/dzi/*', { schema: DZI }, ({ params }, reply) => {
    const [, name, level, column, row] = /^(.+)(?:\.dzi|_files\/(\d+)\/(\d+)_(\d+)\.jpe?g)$/s.exec(params['*']) ?? [];
    if (!name) throw new QuoinError('NOT_FOUND', 'Ask for /dzi/PATH.dzi or /dzi/PATH_files/LEVEL/COLUMN_ROW.jpg');
    reply.type(level ? MEDIA_TYPES.jpeg : 'application/xml');
    return serve(service, reply, { layout: 'dzi', name }, (source, affinity) =>
      level
        ? service.run(reply, 'drawDzi', { ...source, tile: [Number(level), Number(column), Number(row)] }, affinity)
        : service.run(reply, 'describeDzi', source, affinity),
    );
  });
}

export function addTileRoutes(app: App, service: Service): void {
  for (const url of ['/iiif/*', '/dzi/*']) {
    app.options(url, { config: { isPublic: true }, schema: { hide: true } }, (_, reply) =>
      reply.headers(PREFLIGHT).code(204).send(),
    );
  }
  addIiifRoutes(app, service);
  addDziRoute(app, service);
}
