import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { finished } from 'node:stream/promises';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { type ErrorCode, QuoinError } from '../../src/base/errors.js';

const STATUSES = {
  INVALID_ARGUMENT: 400,
  INVALID_INPUT: 400,
  INVALID_SELECTOR: 400,
  UNAUTHORIZED: 401,
  ACCESS_DENIED: 403,
  PASSWORD_REQUIRED: 403,
  NOT_FOUND: 404,
  OUTPUT_EXISTS: 409,
  LIMIT_EXCEEDED: 413,
  UNSUPPORTED_FORMAT: 415,
  ABORTED: 499,
  IO_ERROR: 500,
  STRICT: 422,
  RENDER_FAILED: 500,
  MISSING_BINARY: 500,
  BUSY: 503,
  CLOSED: 503,
  TIMEOUT: 504,
} satisfies Record<ErrorCode | 'UNAUTHORIZED' | 'BUSY', number>;

export const ERROR_CODES = Object.keys(STATUSES);
const RETRY_AFTER_SECONDS = 1;
const DRAIN_MS = 5000;

interface Failure {
  readonly code: keyof typeof STATUSES;
  readonly message: string;
}

/** A failure that only a server can have. */
export class Refusal extends Error {
  constructor(
    readonly code: 'UNAUTHORIZED' | 'BUSY',
    message: string,
  ) {
    super(message);
  }
}

function failureOf(error: FastifyError, request: FastifyRequest): Failure {
  if (error instanceof QuoinError || error instanceof Refusal) return error;
  const { statusCode = 500, message } = error;
  if (statusCode === 413)
    return { code: 'LIMIT_EXCEEDED', message: `The body is over the limit of ${request.routeOptions.bodyLimit} bytes` };
  if (statusCode === 415)
    return { code: 'UNSUPPORTED_FORMAT', message: 'Send JSON, as Content-Type: application/json' };
  if (statusCode < 500) return { code: 'INVALID_ARGUMENT', message };
  console.error(error);
  return { code: 'RENDER_FAILED', message: 'The server failed; its log says why' };
}

export async function answerError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): Promise<void> {
  const { code, message } = failureOf(error, request);
  // A client that is still sending would see a broken pipe in place of the answer.
  if (error.statusCode === 413 || error.statusCode === 415)
    await finished(request.raw.resume(), { signal: AbortSignal.timeout(DRAIN_MS) }).catch(() => {});
  if (STATUSES[code] === 503) reply.header('retry-after', RETRY_AFTER_SECONDS);
  if (code === 'UNAUTHORIZED') reply.header('www-authenticate', 'Bearer');
  await reply.removeHeader('etag').code(STATUSES[code]).type('application/json').send({ code, message });
}

const BROKEN_REQUESTS: Record<string, [status: number, Failure] | undefined> = {
  ERR_HTTP_REQUEST_TIMEOUT: [408, { code: 'TIMEOUT', message: 'The request took too long to arrive' }],
  HPE_HEADER_OVERFLOW: [431, { code: 'LIMIT_EXCEEDED', message: 'The headers are too large' }],
};

/** For what fails in Node's parser, where there is only a socket to answer on. */
export function answerBrokenRequest({ code }: { code: string }, socket: Socket): void {
  const [status, failure] = BROKEN_REQUESTS[code] ?? [
    400,
    { code: 'INVALID_INPUT', message: 'The request is not HTTP' },
  ];
  const body = JSON.stringify(failure);
  const headers = `Content-Type: application/json\r\nContent-Length: ${body.length}\r\nConnection: close`;
  if (socket.writable) socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${body}`);
  socket.destroy();
}
