// Jobs as they lie in Redis. Every later release has to read each version that was ever written.
import Type, { type Static } from 'typebox';
import { Compile } from 'typebox/compile';
import { type ErrorCode, QuoinError } from '../../src/base/errors.js';
import {
  closed,
  describeViolations,
  IMAGE_FIELDS,
  PAGE_FIELDS,
  PDF_FIELDS,
  PAPER_FIELDS,
  RECT_FIELDS,
} from '../jobs/schemas.js';

export const JOB_VERSION = 1;

const version = Type.Literal(JOB_VERSION);
const text = Type.Optional(Type.String());
const number = Type.Optional(Type.Number());
const flag = Type.Optional(Type.Boolean());

const Render = closed({
  version,
  kind: Type.Literal('render'),
  source: Type.Union([closed({ html: Type.String() }), closed({ base64: Type.String() })]),
  options: closed({
    ...PAGE_FIELDS,
    ...IMAGE_FIELDS,
    ...PDF_FIELDS,
    root: text,
    baseUrl: text,
    network: Type.Optional(closed({ hosts: Type.Array(Type.String()) })),
  }),
  fonts: Type.Optional(Type.Array(Type.String())),
  systemFonts: flag,
});

const PyramidOptions = closed({
  layout: Type.Optional(Type.Enum(['dzi', 'iiif', 'xyz'])),
  format: Type.Optional(Type.Enum(['jpeg', 'png', 'webp'])),
  quality: number,
  tileSize: number,
  overlap: number,
  skipBlank: flag,
  id: text,
  page: number,
  dpi: number,
  password: text,
  width: number,
  height: number,
  root: text,
  ...PAPER_FIELDS,
  maxMemory: number,
});
export const PYRAMID_OPTION_NAMES = Object.keys(PyramidOptions.properties);

const PYRAMID = { version, file: Type.String(), output: Type.String(), options: PyramidOptions, stamp: Type.String() };
const Cut = closed({
  ...PYRAMID,
  kind: Type.Literal('cut'),
  region: closed({ version: Type.Number(), ...RECT_FIELDS }),
});
const Finish = closed({ ...PYRAMID, kind: Type.Literal('finish'), viewer: flag });

export type QueuedRender = Static<typeof Render>;
export type QueuedJob = QueuedRender | Static<typeof Cut> | Static<typeof Finish>;

const VALIDATORS = new Map(
  Object.entries({ render: Render, cut: Cut, finish: Finish }).map(([kind, schema]) => [kind, Compile(schema)]),
);

export function readJob(data: unknown): QueuedJob {
  const { version, kind } = (data ?? {}) as Partial<QueuedJob>;
  const validator = version === JOB_VERSION && VALIDATORS.get(String(kind));
  if (!validator)
    throw new QuoinError(
      'UNSUPPORTED_FORMAT',
      `This worker reads render, cut and finish jobs of version ${JOB_VERSION}, not a ${kind} job of version ${version}`,
    );
  if (!validator.Check(data))
    throw new QuoinError('INVALID_INPUT', describeViolations(validator.Errors(data), 'The job'));
  return data as QueuedJob;
}

/** BullMQ keeps a failure as one string. */
export const failureText = ({ code, message }: QuoinError): string => `${code}: ${message}`;

export function failureFrom(reason: string): QuoinError {
  const [, code = 'RENDER_FAILED', message = reason] = /^([A-Z_]+): (.*)$/s.exec(reason) ?? [];
  return new QuoinError(code as ErrorCode, message);
}

/** A picture has a key of its own: as a job's result it would be copied into the queue's long stream of events. */
export const pictureKey = (queue: string, jobId: string): string => `quoin:${queue}:picture:${jobId}`;

/** How long results wait for a submitter that may be gone. */
export const RESULT_SECONDS = 3600;
export const FAILURE_SECONDS = 24 * RESULT_SECONDS;
