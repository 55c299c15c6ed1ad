// What several routes answer with.
import type { FastifyReply } from 'fastify';
import Type from 'typebox';
import type { ImageFormat, Warning } from '../../render/index.js';
import type { Picture } from '../jobs/page-jobs.js';
import { ERROR_CODES } from './errors.js';

export const MEDIA_TYPES: Record<ImageFormat, string> = {
  png: 'image/png',
  jpeg: 'image/jpeg',
  webp: 'image/webp',
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
  raw: 'application/octet-stream',
};

/** Proxies refuse large headers. */
const WARNING_HEADER_BYTES = 2000;

export const FAILURE = {
  default: Type.Object({ code: Type.Enum(ERROR_CODES), message: Type.String() }, { description: 'A failure.' }),
};

export const Warnings = Type.Array(
  Type.Object({
    code: Type.String(),
    message: Type.String(),
    file: Type.Optional(Type.String()),
    line: Type.Optional(Type.Integer()),
    element: Type.Optional(Type.String()),
  }),
);

export function bytesAnswer(description: string, types = Object.values(MEDIA_TYPES)): object {
  const schema = { type: 'string', format: 'binary' };
  return { description, content: Object.fromEntries(types.map((type) => [type, { schema }])) };
}

/** JSON in ASCII, with as many of the warnings as fit. */
function warningHeader(warnings: readonly Warning[]): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  let room = WARNING_HEADER_BYTES;
  const entries = warnings.map((warning) => JSON.stringify(warning).replace(/[^ -~]/g, escape));
  return `[${entries.filter((entry) => entry.length < room && (room -= entry.length + 1) >= 0).join(',')}]`;
}

export function sendPicture(
  reply: FastifyReply,
  { data, width, height, warnings = [] }: Picture & { warnings?: Warning[] },
  format: ImageFormat = 'png',
): FastifyReply {
  reply.type(MEDIA_TYPES[format]).headers({ 'quoin-width': width, 'quoin-height': height });
  if (warnings.length > 0)
    reply.headers({ 'quoin-warning-count': warnings.length, 'quoin-warnings': warningHeader(warnings) });
  return reply.send(data);
}
