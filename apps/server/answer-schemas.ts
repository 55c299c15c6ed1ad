// How the OpenAPI document describes what several routes answer with.
import Type from 'typebox';
import { ERROR_CODES } from './errors.js';
import { MEDIA_TYPES } from './pictures.js';

const Failure = Type.Object({ code: Type.Enum(ERROR_CODES), message: Type.String() }, { description: 'A failure.' });

/** A route's answers: this one, or a failure. */
export const answering = (schema: object, status = 200): object => ({ [status]: schema, default: Failure });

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
