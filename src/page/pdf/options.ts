import { QuoinError } from '../../base/errors.js';

// The options that make a PDF a document.

export const PDFA_LEVELS = ['2b', '3b'] as const;
export const RELATIONSHIPS = ['Source', 'Data', 'Alternative', 'Supplement', 'Unspecified'] as const;

/** A file that a PDF carries. */
export interface Attachment {
  /** Without a folder. */
  readonly name: string;
  /** A string is stored as UTF-8. */
  readonly data: Uint8Array | string;
  /** Default: `application/octet-stream`. */
  readonly mimeType?: string;
  /** What it is to the document. Default: `Unspecified`. */
  readonly relationship?: (typeof RELATIONSHIPS)[number];
  readonly description?: string;
}

/** Other formats ignore these. */
export interface PdfOutputOptions {
  /** Default: the document's `<title>`. */
  readonly title?: string;
  /** Default: from `<meta name="author">`. */
  readonly author?: string;
  /** Default: from `<meta name="description">`. */
  readonly subject?: string;
  /** Default: from `<meta name="keywords">`. */
  readonly keywords?: string | readonly string[];
  /** Bookmarks from the headings. Default: true. */
  readonly outline?: boolean;
  /** Adds the structure that screen readers need. */
  readonly tagged?: boolean;
  /** Writes PDF/A-2b or PDF/A-3b, or fails with the reason. */
  readonly pdfa?: (typeof PDFA_LEVELS)[number];
  /** Writes PDF/UA-1, or fails with the reason. Implies `tagged`. */
  readonly pdfua?: boolean;
  readonly attachments?: readonly Attachment[];
  /** More metadata: `rdf:Description` elements, or a whole XMP packet. */
  readonly xmp?: string;
}

/** PDF/A allows a name no more than 127 bytes. */
const MIME_TYPE = /^(?=.{0,127}$)[\w.+-]+\/[\w.+-]+$/;

function refuse(message: string): never {
  throw new QuoinError('INVALID_ARGUMENT', message);
}

function checkType(name: string, value: unknown, type: 'string' | 'boolean'): void {
  if (value !== undefined && typeof value !== type) refuse(`${name} must be a ${type}, not ${JSON.stringify(value)}`);
}

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value))
    refuse(`${name} must be one of ${choices.join(', ')}, not ${JSON.stringify(value)}`);
}

function checkAttachments(attachments: readonly Attachment[]): void {
  if (!Array.isArray(attachments)) refuse('attachments must be an array');
  const names = new Set<string>();
  for (const attachment of attachments) {
    const { name, data, mimeType, relationship, description }: Partial<Attachment> = attachment ?? {};
    if (typeof name !== 'string' || !/^(?!\.\.?$)[^/\\\p{Cc}]{1,255}$/u.test(name))
      refuse(`An attachment's name must be a file name without a folder, not ${JSON.stringify(name)}`);
    if (names.has(name)) refuse(`Two attachments are named ${name}`);
    names.add(name);
    if (typeof data !== 'string' && !(data instanceof Uint8Array))
      refuse(`The data of the attachment ${name} must be a string or bytes`);
    if (mimeType !== undefined && !MIME_TYPE.test(mimeType))
      refuse(`The mimeType of the attachment ${name} must be such as text/xml, not ${JSON.stringify(mimeType)}`);
    checkChoice(`The relationship of the attachment ${name}`, relationship, RELATIONSHIPS);
    checkType(`The description of the attachment ${name}`, description, 'string');
  }
}

export function checkPdfOptions(options: PdfOutputOptions): void {
  const { keywords, pdfa, attachments = [] } = options;
  for (const name of ['title', 'author', 'subject', 'xmp'] as const) checkType(name, options[name], 'string');
  for (const name of ['outline', 'tagged', 'pdfua'] as const) checkType(name, options[name], 'boolean');
  for (const keyword of [keywords].flat()) checkType('keywords', keyword, 'string');
  checkChoice('pdfa', pdfa, PDFA_LEVELS);
  checkAttachments(attachments);
  if (pdfa === '2b' && attachments.length > 0)
    refuse(`PDF/A-2b cannot carry the attachment ${attachments[0].name}: ask for PDF/A-3b`);
}
