// Who may use the server.
import { createHash, timingSafeEqual } from 'node:crypto';
import { BlockList, isIP } from 'node:net';
import type { FastifyRequest } from 'fastify';
import { QuoinError } from '../../src/base/errors.js';
import { Refusal } from './errors.js';
import type { ServerSettings } from './service.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The route does no work and tells nothing, so it needs no token. */
    isPublic?: boolean;
  }
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8);
LOOPBACK.addAddress('::1', 'ipv6');

export function checkBinding({ host, token }: Pick<ServerSettings, 'host' | 'token'>): void {
  if (token || host === 'localhost' || LOOPBACK.check(host, isIP(host) === 6 ? 'ipv6' : 'ipv4')) return;
  throw new QuoinError(
    'INVALID_ARGUMENT',
    `Serving on "${host}" needs a bearer token: set QUOIN_TOKEN, or give --token`,
  );
}

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

function checkToken(request: FastifyRequest, token: string): void {
  const [, given = ''] = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '') ?? [];
  if (!timingSafeEqual(digestOf(given), digestOf(token)))
    throw new Refusal('UNAUTHORIZED', "Send the server's token, as Authorization: Bearer TOKEN");
}

/** A web page could otherwise point a name of its own at this machine, and read the answers. */
function checkHostName({ hostname }: FastifyRequest, publicUrl: string | undefined): void {
  const name = hostname.toLowerCase().replace(/^\[|\]$/g, '');
  if (isIP(name) || /^$|(^|\.)localhost$/.test(name) || (publicUrl && name === new URL(publicUrl).hostname)) return;
  throw new QuoinError('ACCESS_DENIED', `To serve the host "${name}", start the server with --public-url or a token`);
}

export function checkAccess(request: FastifyRequest, { token, publicUrl }: ServerSettings): void {
  if (request.routeOptions.config.isPublic) return;
  if (token) checkToken(request, token);
  else checkHostName(request, publicUrl);
}
