import Type, { type Static } from 'typebox';
import { DIRECTIONS, KEYS } from '../../src/navigation/keys.js';
import { STRATEGY_NAMES, type StrategyName } from '../../src/navigation/strategies.js';
import { closed, IMAGE_FIELDS, PAGE_FIELDS, RECT_FIELDS } from '../jobs/schemas.js';
import { answering, bytesAnswer, Warnings } from './answer-schemas.js';
import { Box, Layer } from './page-schemas.js';

const id = Type.Optional(Type.String());
const direction = Type.Enum([...DIRECTIONS]);
const key = Type.Enum([...KEYS]);
const wrap = Type.Optional(Type.Enum(['horizontal', 'vertical', 'both']));
const next = Type.Optional(closed({ up: id, down: id, left: id, right: id }, 'Where each arrow leads.'));

// Items and groups may carry fields of their owner's, as in the library.
const Items = Type.Array(
  Type.Object({ id: Type.String(), ...RECT_FIELDS, group: id, disabled: Type.Optional(Type.Boolean()), next }),
);
const Group = Type.Object({
  id: Type.String(),
  parent: id,
  remember: Type.Optional(Type.Boolean()),
  defaultItem: id,
  wrap,
  block: Type.Optional(Type.Array(direction)),
  next,
});

const Content = closed(
  {
    html: Type.Optional(Type.String()),
    ...PAGE_FIELDS,
    items: Type.Optional(Items),
    groups: Type.Optional(Type.Array(Group)),
    defaultItem: id,
    wrap,
    strategy: Type.Optional(Type.Unsafe<StrategyName>(Type.Enum(STRATEGY_NAMES))),
    rules: Type.Optional(Type.Enum(['tv', 'chromium'])),
    focus: Type.Optional(Type.String({ description: "What to focus: a selector, or an item's id." })),
  },
  'Either html and its viewport, or items and their groups.',
);
export type Content = Static<typeof Content>;

const Target = Type.String({ description: "An item's id, or a selector that finds only this element." });
const MaybeTarget = Type.Union([Target, Type.Null()]);
const Session = closed({ id: Type.String(), focused: MaybeTarget, warnings: Type.Optional(Warnings) }, 'The session.');

const MOVE_FIELDS = {
  key,
  from: MaybeTarget,
  to: MaybeTarget,
  outcome: Type.Enum(['moved', 'scrolled', 'blocked', 'none']),
  cause: Type.Optional(Type.String()),
  blockedBy: id,
  scrolls: Type.Optional(Type.Array(Type.Object({ element: Target, left: Type.Number(), top: Type.Number() }))),
};
const Candidate = Type.Object({
  target: Target,
  score: Type.Optional(Type.Object({ relation: Type.String(), terms: Type.Record(Type.String(), Type.Number()) })),
  rejected: Type.Optional(Type.String()),
});
const AuditedMoves = Type.Array(Type.Object({ from: Target, direction, to: Target, back: Target }));
const Audit = Type.Object({
  passed: Type.Boolean(),
  start: MaybeTarget,
  targets: Type.Array(Target),
  unreachable: Type.Array(Target),
  traps: Type.Array(Type.Array(Target)),
  irreversible: AuditedMoves,
  moves: AuditedMoves,
});

const params = Type.Object({ id: Type.String() });

export const SCHEMAS = {
  create: { operationId: 'createSession', summary: 'Open a session', body: Content, response: answering(Session, 201) },
  read: { operationId: 'readSession', summary: 'Tell what has focus', params, response: answering(Session) },
  replace: {
    operationId: 'replaceSession',
    summary: 'Replace the page or the items, and keep the focus',
    params,
    body: Content,
    response: answering(Session),
  },
  update: {
    operationId: 'updateSession',
    summary: 'Add, change and remove items, or set the focus',
    params,
    body: closed({
      items: Type.Optional(Items),
      remove: Type.Optional(Type.Array(Type.String(), { description: 'The ids of items.' })),
      focus: Content.properties.focus,
    }),
    response: answering(Session),
  },
  move: {
    operationId: 'move',
    summary: 'Press a key',
    params,
    body: closed({ key }),
    response: answering(Type.Object(MOVE_FIELDS)),
  },
  explain: {
    operationId: 'explain',
    summary: 'Tell what a key would do, and why',
    params,
    body: closed({ key }),
    response: answering(Type.Object({ ...MOVE_FIELDS, candidates: Type.Array(Candidate) })),
  },
  audit: { operationId: 'audit', summary: 'Try each arrow from each place', params, response: answering(Audit) },
  layout: {
    operationId: 'sessionLayout',
    summary: 'Tell where every box is now',
    params,
    response: answering(Type.Object({ boxes: Type.Array(Box) })),
  },
  layers: {
    operationId: 'sessionLayers',
    summary: 'List the layers as they are now',
    params,
    response: answering(Type.Object({ layers: Type.Array(Layer) })),
  },
  picture: {
    operationId: 'picture',
    summary: 'Draw the viewport as it is now, or the map of the items',
    params,
    querystring: closed({ format: IMAGE_FIELDS.format }),
    response: answering(bytesAnswer('The picture.')),
  },
  map: {
    operationId: 'map',
    summary: 'Draw the audit',
    params,
    response: answering(bytesAnswer('Each move as an arrow, with the faults marked.', ['image/png'])),
  },
  delete: {
    operationId: 'deleteSession',
    summary: 'End a session',
    params,
    response: answering(Type.Null({ description: 'It is gone.' }), 204),
  },
};
