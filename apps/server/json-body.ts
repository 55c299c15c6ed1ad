import type { FastifyRequest } from 'fastify';
import { messageOf, QuoinError } from '../../src/base/errors.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** What the request weighs in the queue. */
    bodyBytes?: number;
  }
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

/** Unlike Fastify's own parser, it takes an empty body, and refuses bytes that are not UTF-8. */
export async function parseJsonBody(request: FastifyRequest, body: Buffer): Promise<unknown> {
  request.bodyBytes = body.length;
  try {
    return body.length > 0 ? JSON.parse(strictUtf8.decode(body)) : undefined;
  } catch (cause) {
    throw new QuoinError('INVALID_INPUT', `The body is not JSON in UTF-8: ${messageOf(cause)}`);
  }
}
