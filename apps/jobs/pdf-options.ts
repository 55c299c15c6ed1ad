// A PDF's options as JSON, in which an attachment's bytes are text.
import type { Attachment, PdfOutputOptions } from '../../render/index.js';
import { QuoinError } from '../../src/base/errors.js';

export interface JobAttachment extends Omit<Attachment, 'data'> {
  readonly data?: string;
  readonly base64?: string;
}

export interface PdfJobOptions extends Omit<PdfOutputOptions, 'attachments' | 'keywords'> {
  readonly keywords?: string | string[];
  readonly attachments?: JobAttachment[];
}

function decoded({ data, base64, ...rest }: JobAttachment): Attachment {
  const refusal = (reason: string): QuoinError =>
    new QuoinError('INVALID_ARGUMENT', `The attachment ${rest.name} ${reason}`);
  if ((data === undefined) === (base64 === undefined)) throw refusal('needs either "data" or "base64"');
  if (base64 && /[^\w\s+/=-]/.test(base64)) throw refusal('is not valid Base64');
  return { ...rest, data: data ?? Buffer.from(base64!, 'base64') };
}

export function attachmentsOf({ attachments }: PdfJobOptions): Attachment[] | undefined {
  return attachments?.map(decoded);
}
