// Answers that are pictures.
import type { FastifyReply } from 'fastify';
import type { ImageFormat, Warning } from '../../render/index.js';
import type { Picture } from '../jobs/page-jobs.js';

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

/** JSON in ASCII, with as many of the warnings as fit. */
function warningHeader(warnings: readonly Warning[]): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const entries: string[] = [];
  let room = WARNING_HEADER_BYTES;
  for (const warning of warnings) {
    const entry = JSON.stringify(warning).replace(/[^ -~]/g, escape);
    if (entry.length >= room) continue;
    entries.push(entry);
    room -= entry.length + ','.length;
  }
  return `[${entries.join(',')}]`;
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
