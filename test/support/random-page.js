import fc from 'fast-check';

const VALUES = {
  display:
    'block inline inline-block flex inline-flex grid table table-row table-cell list-item contents none flow-root',
  position: 'relative absolute fixed sticky',
  float: 'left right',
  clear: 'both left',
  width: '0 40px 33.3% min-content fit-content',
  height: '0 25px 50%',
  'max-width': '30px 50%',
  'min-height': '20px 10%',
  margin: '7px -5px auto 3%',
  padding: '3px 2%',
  border: '2px_solid 1px_dashed_red',
  inset: '5px 10%',
  overflow: 'hidden auto',
  'font-size': '9px 150%',
  'line-height': '0 2',
  'vertical-align': 'top middle sub 5px',
  'white-space': 'pre nowrap pre-wrap break-spaces',
  'text-align': 'center justify',
  direction: 'rtl',
  'aspect-ratio': '2',
  'flex-flow': 'column wrap',
  'grid-template-columns': '1fr_auto',
  'border-collapse': 'collapse',
  'overflow-wrap': 'anywhere',
  background: 'gold teal',
  transform: 'rotate(5deg)',
  'counter-increment': 'n',
  'container-type': 'inline-size',
  'text-overflow': 'ellipsis',
};

/** What layout reads little or nothing of. */
const PAINT_VALUES = {
  color: 'red green',
  'background-color': 'pink',
  'border-color': 'blue',
  'border-radius': '6px',
  'box-shadow': '9px_9px_gray',
  'text-shadow': '2px_2px_orange',
  'text-decoration': 'none underline overline_red',
  opacity: '0.5',
  'z-index': '-1 2',
  visibility: 'hidden visible collapse',
  transform: 'none scale(1.2) translate(30px,200px)',
  filter: 'invert(1)',
};

const declarationFrom = (table) =>
  fc.constantFrom(
    ...Object.entries(table).flatMap(([name, values]) =>
      values.split(' ').map((value) => `${name}:${value.replaceAll('_', ' ')}`),
    ),
  );
export const paintDeclaration = declarationFrom(PAINT_VALUES);
export const style = fc
  .array(fc.oneof({ weight: 5, arbitrary: declarationFrom(VALUES) }, paintDeclaration), { maxLength: 4 })
  .map((list) => list.join(';'));
export const className = fc.constantFrom('', 'a', 'b', 'c', 'a b');
export const text = fc.constantFrom('', ' ', 'word', 'some more words ', 'a\n\tb', 'שלום abc', 'long\u00ADish-word');

export const SHEET = `<style>.a{padding:2px}.a>.b{font-size:20px}.b+*{margin-left:4px}.c::before{content:counter(n) ". "}
:has(>.c){border-top:3px solid}.a::first-letter{font-size:2em}.b::first-line{letter-spacing:2px}
:nth-child(3){text-indent:5px}@container (width<100px){b{font-size:8px}}</style>`;

export const markup = fc.letrec((tie) => ({
  nodes: fc
    .array(
      fc.oneof(
        { maxDepth: 4, depthIdentifier: 'tree' },
        // The comment keeps apart two texts that come to be neighbours, also once they are serialised.
        text.map((words) => `${words}<!---->`),
        tie('element'),
        tie('element'),
        tie('table'),
        fc.constantFrom('<br>', '<input>', '<canvas width=20 height=10></canvas>'),
      ),
      { maxLength: 4 },
    )
    .map((nodes) => nodes.join('')),
  table: fc
    .tuple(fc.constantFrom('', 'visibility:collapse'), style, style, text, tie('nodes'))
    .map(
      ([first, second, cell, words, inner]) =>
        `<table><tr style="${first}"><td rowspan=2 style="${cell}">${inner}</td><td>${words}</td></tr><tr style="${second}"><td>some more words</td></tr></table>`,
    ),
  element: fc
    .tuple(fc.constantFrom('div', 'span', 'b', 'section', 'ol', 'fieldset'), className, style, tie('nodes'))
    .map(([tag, name, css, inner]) => `<${tag} class="${name}" style="${css}">${inner}</${tag}>`),
})).nodes;
