import Type from 'typebox';
import { answering, bytesAnswer } from './answer-schemas.js';

export const JSON_LD = 'application/ld+json;profile="http://iiif.io/api/image/3/context.json"';

const id = Type.String({ description: 'A path under the root, with slashes as %2F. End it in ;N for page N.' });

export const IIIF_BASE = {
  operationId: 'iiifBase',
  summary: 'Redirect to info.json',
  params: Type.Object({ id }),
  response: answering(Type.Null({ description: 'See Location.' }), 303),
};

export const IIIF_INFORMATION = {
  operationId: 'iiifInformation',
  summary: 'Describe an image, by the IIIF Image API 3.0',
  params: Type.Object({ id }),
  response: answering(bytesAnswer('The image information.', [JSON_LD, 'application/json'])),
};

export const IIIF_IMAGE = {
  operationId: 'iiifImage',
  summary: 'Draw a part of an image, by the IIIF Image API 3.0',
  params: Type.Object({
    id,
    region: Type.String(),
    size: Type.String(),
    rotation: Type.String(),
    name: Type.String({ description: 'The quality and format, as in default.jpg.' }),
  }),
  response: answering(bytesAnswer('The picture.', ['image/jpeg', 'image/png', 'image/webp'])),
};

export const DZI = {
  operationId: 'dzi',
  summary: 'Describe an image or draw a tile, as Deep Zoom',
  params: Type.Object({ '*': Type.String({ description: 'PATH.dzi, or PATH_files/LEVEL/COLUMN_ROW.jpg.' }) }),
  response: answering(bytesAnswer('The descriptor or the tile.', ['application/xml', 'image/jpeg'])),
};
