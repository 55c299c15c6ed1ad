// Tiles on demand, from the PDFs and images under the root.
import { createHash } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';
import Type from 'typebox';
import manifest from '../../package.json' with { type: 'json' };
import type { TileLayout } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';
import type { PyramidJob } from '../jobs/pyramid-jobs.js';
import { bytesAnswer, FAILURE, MEDIA_TYPES } from './answers.js';
import type { App, Service } from './service.js';
import { findSource } from './tile-source.js';

const JSON_LD = 'application/ld+json;profile="http://iiif.io/api/image/3/context.json"';
const PROFILE_LINK = '<http://iiif.io/api/image/3/level2.json>;rel="profile"';
const PREFLIGHT = {
  'access-control-allow-methods': 'GET, HEAD',
  'access-control-allow-headers': 'Accept, Authorization, If-None-Match',
  'access-control-max-age': 86_400,
};

const id = Type.String({ description: 'A path under the root, with slashes as %2F. End it in ;N for page N.' });
const IIIF_BASE = {
  operationId: 'iiifBase',
  summary: 'Redirect to info.json',
  params: Type.Object({ id }),
  response: { 303: Type.Null({ description: 'See Location.' }), ...FAILURE },
};
const IIIF_INFORMATION = {
  operationId: 'iiifInformation',
  summary: 'Describe an image, by the IIIF Image API 3.0',
  params: Type.Object({ id }),
  response: { 200: bytesAnswer('The image information.', [JSON_LD, 'application/json']), ...FAILURE },
};
const IIIF_IMAGE = {
  operationId: 'iiifImage',
  summary: 'Draw a part of an image, by the IIIF Image API 3.0',
  params: Type.Object({
    id,
    region: Type.String(),
    size: Type.String(),
    rotation: Type.String(),
    name: Type.String({ description: 'The quality and format, as in default.jpg.' }),
  }),
  response: { 200: bytesAnswer('The picture.', ['image/jpeg', 'image/png', 'image/webp']), ...FAILURE },
};
const DZI = {
  operationId: 'dzi',
  summary: 'Describe an image or draw a tile, as Deep Zoom',
  params: Type.Object({ '*': Type.String({ description: 'PATH.dzi, or PATH_files/LEVEL/COLUMN_ROW.jpg.' }) }),
  response: { 200: bytesAnswer('The descriptor or the tile.', ['application/xml', 'image/jpeg']), ...FAILURE },
};

const sha256 = (value: unknown): Buffer => createHash('sha256').update(JSON.stringify(value)).digest();

export function allowAnyOriginForTiles({ url }: FastifyRequest, reply: FastifyReply): void {
  if (/^\/(iiif|dzi)\//.test(url))
    reply.headers({ 'access-control-allow-origin': '*', 'access-control-expose-headers': 'ETag, Link, Retry-After' });
}

export function addTileRoutes(app: App, service: Service): void {
  const { root, dpi, token, publicUrl } = service.settings;
  const serviceUrl = ({ protocol, host }: FastifyRequest, name: string): string =>
    `${publicUrl ?? `${protocol}://${host}`}/iiif/3/${encodeURIComponent(name)}`;

  /** An answer depends on nothing but the release, the file and the URL, so a client's copy is checked without a job. */
  async function serve(
    reply: FastifyReply,
    layout: TileLayout,
    name: string,
    make: (source: PyramidJob, affinity: number) => Promise<string | Buffer>,
  ): Promise<FastifyReply> {
    const source = await findSource(root, name, { layout, dpi });
    const { url, headers } = reply.request;
    const version = sha256([manifest.version, source, url, reply.getHeader('content-type')]);
    const etag = `"${version.toString('base64url', 0, 16)}"`;
    reply.headers({ etag, 'cache-control': `${token ? 'private' : 'public'}, no-cache` });
    if (headers['if-none-match']?.includes(etag) || headers['if-none-match'] === '*') return reply.code(304).send();
    // One process serves a page, so that it is opened once, and a viewer's burst leaves the others free.
    const content = await make(source, sha256([source.file, source.options.page]).readUInt32BE()).catch((error) => {
      throw error instanceof QuoinError ? new QuoinError(error.code, error.message.replace(source.file, name)) : error;
    });
    // As bytes, or a charset would be added to the type.
    return reply.send(typeof content === 'string' ? Buffer.from(content) : content);
  }

  for (const url of ['/iiif/*', '/dzi/*']) {
    app.options(url, { config: { isPublic: true }, schema: { hide: true } }, (_, reply) =>
      reply.headers(PREFLIGHT).code(204).send(),
    );
  }

  app.get('/iiif/3/:id', { schema: IIIF_BASE }, async (request, reply) => {
    await findSource(root, request.params.id, {});
    return reply.redirect(`${serviceUrl(request, request.params.id)}/info.json`, 303);
  });

  app.get('/iiif/3/:id/info.json', { schema: IIIF_INFORMATION }, (request, reply) => {
    const { accept = '' } = request.headers;
    const wantsPlainJson = accept.includes('application/json') && !accept.includes('application/ld+json');
    reply.type(wantsPlainJson ? 'application/json' : JSON_LD).headers({ link: PROFILE_LINK, vary: 'Accept' });
    return serve(reply, 'iiif', request.params.id, (source, affinity) =>
      service.run(reply, 'describeIiif', { ...source, id: serviceUrl(request, request.params.id) }, affinity),
    );
  });

  app.get('/iiif/3/:id/:region/:size/:rotation/:name', { schema: IIIF_IMAGE }, ({ params }, reply) => {
    const [, quality, format] = /^([^.]*)\.?(.*)$/s.exec(params.name)!;
    const request = { region: params.region, size: params.size, rotation: params.rotation, quality, format };
    return serve(reply.header('link', PROFILE_LINK), 'iiif', params.id, async (source, affinity) => {
      const image = await service.run(reply, 'drawIiif', { ...source, request }, affinity);
      reply.type(MEDIA_TYPES[image.format]);
      return image.data;
    });
  });

  app.get('/dzi/*', { schema: DZI }, ({ params }, reply) => {
    const [, name, level, column, row] = /^(.+)(?:\.dzi|_files\/(\d+)\/(\d+)_(\d+)\.jpe?g)$/s.exec(params['*']) ?? [];
    if (!name) throw new QuoinError('NOT_FOUND', 'Ask for /dzi/PATH.dzi or /dzi/PATH_files/LEVEL/COLUMN_ROW.jpg');
    return serve(reply.type(level ? MEDIA_TYPES.jpeg : 'application/xml'), 'dzi', name, (source, affinity) =>
      level
        ? service.run(reply, 'drawDzi', { ...source, tile: [Number(level), Number(column), Number(row)] }, affinity)
        : service.run(reply, 'describeDzi', source, affinity),
    );
  });
}
