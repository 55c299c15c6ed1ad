import Type from 'typebox';
import { closed, IMAGE_FIELDS, PAGE_FIELDS, PDF_FIELDS, RECT_FIELDS } from '../jobs/schemas.js';
import { answering, bytesAnswer, Warnings } from './answer-schemas.js';

const PAGE = { html: Type.String(), ...PAGE_FIELDS };
const ElementName = Type.String({ description: 'As tag#id.class.' });

export const Box = Type.Object({
  element: ElementName,
  depth: Type.Integer({ description: 'How many of its ancestors are in the list.' }),
  exact: closed(RECT_FIELDS, 'In CSS pixels.'),
  snapped: closed(RECT_FIELDS, 'In device pixels, as drawn.'),
});

export const Layer = Type.Object({
  id: Type.Integer(),
  element: ElementName,
  pseudo: Type.Union([Type.String(), Type.Null()]),
  parent: Type.Union([Type.Integer(), Type.Null()]),
  bounds: closed(RECT_FIELDS, 'In CSS pixels.'),
  zIndex: Type.Union([Type.Integer(), Type.Literal('auto')]),
  stackingReasons: Type.Array(Type.String()),
  compositingReasons: Type.Array(Type.String()),
  bytes: Type.Integer(),
  zIndexProblem: Type.Union([
    Type.Null(),
    Type.Object({
      kind: Type.Enum(['ignored', 'trapped']),
      ancestor: Type.Optional(ElementName),
      rival: Type.Optional(ElementName),
    }),
  ]),
});

export const RENDER = {
  operationId: 'render',
  summary: 'Draw a page',
  body: closed({ ...PAGE, ...IMAGE_FIELDS, ...PDF_FIELDS }),
  response: answering(bytesAnswer('The picture. Its size is in Quoin-Width and Quoin-Height.')),
};

export const LAYOUT = {
  operationId: 'layout',
  summary: 'Tell where every box of a page is',
  body: closed({ ...PAGE, selector: Type.Optional(Type.String({ description: 'Only the elements that match.' })) }),
  response: answering(closed({ boxes: Type.Array(Box), warnings: Warnings }, 'In document order.')),
};

export const LAYERS = {
  operationId: 'layers',
  summary: "List a page's layers",
  body: closed({
    ...PAGE,
    composited: Type.Optional(Type.Boolean({ description: 'Only those that would be composited.' })),
    within: Type.Optional(Type.String({ description: 'A selector: only those of this element and below it.' })),
  }),
  response: answering(closed({ layers: Type.Array(Layer), warnings: Warnings }, 'In paint order.')),
};
