// The library's options as JSON schemas. They give the validation, the types and the OpenAPI document.
import Type, { type Static, type TObject, type TProperties } from 'typebox';
import { IMAGE_FORMATS } from '../../src/base/image-formats.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { PDFA_LEVELS, RELATIONSHIPS } from '../../src/page/pdf/options.js';

/** An object with no other fields, so that a misspelt option is an error. */
export function closed<Fields extends TProperties>(fields: Fields, description?: string): TObject<Fields> {
  return Type.Object(fields, { additionalProperties: false, ...(description && { description }) });
}

const positive = (description: string): Type.TNumber => Type.Number({ exclusiveMinimum: 0, description });

export const RECT_FIELDS = { x: Type.Number(), y: Type.Number(), width: Type.Number(), height: Type.Number() };

const textOrNumber = (description: string): Type.TUnion<[Type.TString, Type.TNumber]> =>
  Type.Union([Type.String(), Type.Number()], { description });
const length = textOrNumber('A CSS length, or CSS pixels.');

export const PAPER_FIELDS = {
  paper: Type.Optional(
    Type.Union([Type.String(), closed({ width: length, height: length })], {
      description: 'Breaks the document into pages: a size such as A4 or Letter, or two CSS lengths.',
    }),
  ),
  landscape: Type.Optional(Type.Boolean()),
  margin: Type.Optional(textOrNumber('Of the paper, as in CSS. Default: 1cm.')),
  header: Type.Optional(Type.String({ description: 'HTML for the top margin.' })),
  footer: Type.Optional(Type.String({ description: 'HTML for the bottom margin.' })),
};

/** What anyone may choose about a page. Its rights, such as `root` and `network`, are not among them. */
export const PAGE_FIELDS = {
  width: Type.Optional(positive('Of the viewport, in CSS pixels. Default: 800.')),
  height: Type.Optional(positive("Of the viewport. Default: 600, and a picture has the content's height.")),
  scale: Type.Optional(positive('Device pixels per CSS pixel. Default: 1.')),
  colorScheme: Type.Optional(Type.Enum(['light', 'dark'])),
  media: Type.Optional(Type.Enum(['screen', 'print'])),
  tailwind: Type.Optional(
    Type.Union([Type.Boolean(), Type.String()], {
      description: "Compile Tailwind for the page's classes. Text is its input sheet.",
    }),
  ),
  ...PAPER_FIELDS,
  time: Type.Optional(
    Type.Number({ minimum: 0, description: 'The moment of animations, in milliseconds. Default: their end.' }),
  ),
  strict: Type.Optional(Type.Boolean({ description: 'Fail on any warning.' })),
  timeout: Type.Optional(positive('In milliseconds.')),
  limits: Type.Optional(
    closed(
      Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, Type.Optional(Type.Number({ minimum: 0 }))])),
    ),
  ),
};

const ATTACHMENT_FIELDS = {
  name: Type.String(),
  data: Type.Optional(Type.String({ description: 'Text, which is stored as UTF-8.' })),
  base64: Type.Optional(Type.String({ description: 'Any bytes, in place of data.' })),
  mimeType: Type.Optional(Type.String()),
  relationship: Type.Optional(Type.Enum([...RELATIONSHIPS])),
  description: Type.Optional(Type.String()),
};

export const PDF_FIELDS = {
  title: Type.Optional(Type.String({ description: 'Of a PDF. Default: from <title>.' })),
  author: Type.Optional(Type.String({ description: 'Of a PDF. Default: from <meta>.' })),
  subject: Type.Optional(Type.String()),
  keywords: Type.Optional(Type.Union([Type.String(), Type.Array(Type.String())])),
  outline: Type.Optional(Type.Boolean({ description: 'Bookmarks from the headings. Default: true.' })),
  tagged: Type.Optional(Type.Boolean({ description: 'Adds the structure that screen readers need.' })),
  pdfa: Type.Optional(Type.Enum([...PDFA_LEVELS], { description: 'Writes PDF/A, or fails with the reason.' })),
  pdfua: Type.Optional(Type.Boolean({ description: 'Writes PDF/UA-1, or fails with the reason.' })),
  attachments: Type.Optional(Type.Array(closed(ATTACHMENT_FIELDS))),
  xmp: Type.Optional(Type.String({ description: 'More metadata, as rdf:Description elements.' })),
};

export const IMAGE_FIELDS = {
  format: Type.Optional(Type.Enum([...IMAGE_FORMATS], { description: 'Default: png.' })),
  fullPage: Type.Optional(Type.Boolean({ description: 'All that can be scrolled to.' })),
  clip: Type.Optional(closed(RECT_FIELDS, 'Only this rect, in CSS pixels.')),
  selector: Type.Optional(Type.String({ description: 'Only the first element that matches.' })),
  page: Type.Optional(Type.Integer({ minimum: 1, description: 'On paper: the page of a picture. Default: 1.' })),
  pages: Type.Optional(textOrNumber('On paper: the pages of a PDF, such as 1-3,7.')),
  date: Type.Optional(Type.String({ description: "The document's date, such as 2026-03-31." })),
  background: Type.Optional(Type.String({ description: 'The CSS colour under the page, such as transparent.' })),
  quality: Type.Optional(Type.Number({ minimum: 1, maximum: 100, description: 'Of JPEG and WebP. Default: 80.' })),
  compression: Type.Optional(Type.Integer({ minimum: 1, maximum: 9, description: 'Of PNG. Default: 3.' })),
};

/** One line of an NDJSON file. */
export const BatchLine = closed({
  html: Type.Optional(Type.String()),
  file: Type.Optional(Type.String({ minLength: 1 })),
  output: Type.Optional(Type.String({ minLength: 1 })),
  root: Type.Optional(Type.String()),
  ...PAGE_FIELDS,
  ...IMAGE_FIELDS,
  ...PDF_FIELDS,
  attachments: Type.Optional(
    Type.Array(
      closed({
        ...ATTACHMENT_FIELDS,
        name: Type.Optional(Type.String()),
        file: Type.Optional(Type.String({ minLength: 1 })),
      }),
    ),
  ),
});
export type BatchLine = Static<typeof BatchLine>;

/** `null` for an option means its default: many languages write it for a field that was not set. */
export function withoutNulls(value: unknown, depth = 2): unknown {
  if (depth === 0 || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item, depth));
  const given = Object.entries(value).filter(([, field]) => field !== null);
  return Object.fromEntries(given.map(([name, field]) => [name, withoutNulls(field, depth - 1)]));
}

/** As both Ajv and TypeBox report one. */
interface Violation {
  readonly keyword: string;
  readonly instancePath: string;
  readonly message?: string;
  readonly params: object;
}

export function describeViolations(violations: readonly Violation[], subject: string): string {
  const violation = violations.find(({ keyword }) => keyword === 'additionalProperties') ?? violations[0];
  const params = violation.params as Record<string, string | string[] | undefined>;
  const place = violation.instancePath.slice(1).replaceAll('/', '.') || subject;
  if (violation.keyword === 'additionalProperties')
    return `${place} cannot have the field "${params.additionalProperty ?? params.additionalProperties}"`;
  if (Array.isArray(params.allowedValues)) return `${place} must be one of ${params.allowedValues.join(', ')}`;
  return `${place} ${violation.message}`;
}
