// Templates that lean on Satori's own ways. Each goes into a flex row of 400 × 240.
import { createElement as h } from 'react';

const LONG = 'Boats leave the harbour at dawn and come back with the evening tide, most days';
const PICTURE = `data:image/svg+xml;base64,${btoa('<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40" viewBox="0 0 80 40"><path d="M0 0H80V40H0Z" fill="teal"/><circle cx="40" cy="20" r="15" fill="gold"/></svg>')}`;
const CUT = { overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' };

const div = (style, ...children) => h('div', { style }, ...children);
const row = (style, ...children) => div({ display: 'flex', ...style }, ...children);
const column = (style, ...children) => row({ flexDirection: 'column', ...style }, ...children);
const box = (background, width, height, style) => div({ background, width, height, ...style });
const span = (style, ...children) => h('span', { style }, ...children);
const img = (props) => h('img', { src: PICTURE, ...props });
const icon = (props) => h('svg', { viewBox: '0 0 60 30', ...props }, h('path', { d: 'M0 0H60L0 30Z', fill: 'navy' }));
const tw = (tag, classes, ...children) => h(tag, { tw: classes }, ...children);

export const TEMPLATES = {
  'lineClamp on a block': column(
    {},
    div({ display: 'block', lineClamp: 2, padding: '0 0 30px' }, 'abcdefgh '.repeat(9)),
    box('red', 40, 40),
  ),
  'lineClamp alone does nothing': column({}, div({ lineClamp: 1 }, LONG), box('red', 40, 40)),
  'lineClamp in a flex container does nothing': column({}, row({ lineClamp: 1 }, LONG), box('red', 40, 40)),
  'lineClamp with its own ellipsis': div({ display: 'block', lineClamp: '2 " [more]"' }, 'abcdef '.repeat(20)),
  'WebkitLineClamp without overflow': column(
    {},
    div(
      { display: '-webkit-box', WebkitBoxOrient: 'vertical', WebkitLineClamp: 1, textOverflow: 'ellipsis' },
      'abcdefgh '.repeat(9),
    ),
  ),
  'an unknown family is the first font': div({ fontFamily: 'Nowhere' }, 'little will fill'),
  'a generic family is the first font': div({ fontFamily: 'system-ui, sans-serif' }, 'little will fill'),
  'a given family after an unknown one': div({ fontFamily: 'Nowhere, Book' }, 'little will fill'),
  'bold is not made up': h('h1', {}, 'Heading'),
  'borderWidth without a style': box('gold', 100, 100, { borderWidth: 12, borderColor: 'navy' }),
  'the width of one border': box('gold', 100, 100, { borderLeftWidth: 20, borderLeftColor: 'navy' }),
  'a border without a style': box('gold', 100, 100, { border: '12px navy' }),
  'boxes do not shrink': row({ width: 200 }, box('red', 150, 50), box('navy', 150, 50)),
  'nor in a column': column({ height: 100 }, box('red', 50, 80), box('navy', 50, 80)),
  'text shrinks beside a box': [box('red', 150, 50), div({ background: 'gold' }, LONG)],
  'text with a width shrinks': [box('red', 250, 50), div({ background: 'gold', width: 300 }, 'tide')],
  'a container of text wraps within the page': column({ background: 'gold' }, div({}, LONG), div({}, 'Log')),
  'and overflows beside a box': [box('red', 100, 50), column({ background: 'gold' }, div({}, LONG))],
  'a full width within a row that fits its content': column(
    { width: '100%', alignItems: 'center' },
    row({ background: 'gold', padding: 10 }, box('red', '100%', 20)),
  ),
  'flex: 1 takes what is left': [box('red', 100, 50), column({ flex: 1, background: 'gold' }, div({}, LONG))],
  'a long word does not hold its item open': [div({ background: 'gold' }, 'w'.repeat(40)), box('red', 100, 100)],
  'an image with a width': [img({ width: 120 }), img({ style: { width: 160 } })],
  'an image with a height': column({ width: '100%' }, img({ height: 60 })),
  'an image with a share of the width': img({ style: { width: '50%' } }),
  'an image with no size': column({ width: 200 }, img()),
  'an image with no size in a row': img(),
  'images do not shrink': [img({ width: 300, height: 150 }), img({ width: 300, height: 150 })],
  'an svg with only a viewBox': [icon(), box('red', 40, 40)],
  'an svg with a viewBox and a width': [icon({ width: 120 }), box('red', 40, 40)],
  'an svg with a viewBox and a height': column({ width: '100%' }, icon({ height: 90 }), box('red', 40, 40)),
  'an ellipsis in a flex item': [div(CUT, LONG), box('red', 105, 50)],
  'an ellipsis in a flex container': [row({ ...CUT, alignItems: 'center' }, LONG), box('red', 105, 50)],
  'an ellipsis further in': column({ width: '100%' }, row({}, div(CUT, LONG)), box('red', 105, 50)),
  'default margins ignore the font size': column(
    {},
    h('h1', { style: { fontSize: 12 } }, 'Log'),
    h('p', { style: { fontSize: 60 } }, 'Tide'),
    box('red', 40, 20),
  ),
  'centred lines': div({ width: '100%', textAlign: 'center' }, LONG),
  'a border without a colour is not drawn': box('gold', 100, 100, { borderWidth: 10, color: 'red' }),
  'absolute boxes follow the alignment': row(
    { width: '100%', alignItems: 'center', justifyContent: 'center' },
    box('red', 50, 50, { position: 'absolute' }),
    div({ position: 'absolute', bottom: 10 }, 'Foot'),
    img({ width: 40, style: { position: 'absolute', left: 0 } }),
  ),
  'a share of a grown height': column(
    { width: 200, height: '100%' },
    row({ flexGrow: 1 }, box('red', 50, '50%')),
    box('navy', 50, 50),
  ),
  'wrapped lines are not stretched': row(
    { flexWrap: 'wrap', width: '100%', gap: 10 },
    box('red', 150, 50),
    box('navy', 150, 50),
    box('red', 150, 50),
  ),
  'text with a gradient': div(
    {
      fontSize: 70,
      backgroundImage: 'linear-gradient(90deg, red, blue)',
      backgroundClip: 'text',
      color: 'transparent',
    },
    'Ship',
  ),
  'a link is plain': column(
    { width: '100%', alignItems: 'center', justifyContent: 'center', textAlign: 'center' },
    div({}, LONG),
    h('a', { href: '/x' }, 'link'),
  ),
  'two texts share a row': [div({ background: 'gold' }, LONG), div({ background: 'pink' }, 'Short one')],
  'an image in a span': column({}, span({}, img({ width: 60 })), box('red', 40, 20)),

  'a span with a size': h('p', {}, span({ width: 60, height: 60, background: 'red' }), 'Live'),
  'a span with a size in a span': span({}, span({ width: 60, height: 60, background: 'red' }), span({}, 'Live')),
  'flex properties without display': h('p', { style: { width: '100%', justifyContent: 'flex-end' } }, 'End'),
  'a card in tw': tw(
    'div',
    'flex flex-col w-full h-full items-center justify-center bg-gray-900 text-white',
    tw(
      'h2',
      'flex flex-col text-3xl tracking-tight',
      h('span', {}, 'Ready?'),
      tw('span', 'text-gray-400', 'Set sail.'),
    ),
    tw(
      'div',
      'flex rounded-md shadow',
      tw('a', 'flex items-center rounded-md border-4 border-gray-400 bg-white px-5 py-3 text-base text-black', 'Start'),
    ),
  ),
  'tw under style': h('div', { tw: 'w-24 h-24 bg-black ml-8', style: { width: 200 } }),
  'tw with an opacity of Tailwind 3': tw('div', 'w-1/2 bg-black bg-opacity-50'),
  'tw with breakpoints and values of its own': tw('div', 'w-[130px] h-10 md:h-40 bg-[#123456]'),
};
