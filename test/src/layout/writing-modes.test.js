import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open, rects } from '../../support/page.js';

const STYLES = [
  ...['inline-size:40px', 'inline-size:60%', 'block-size:25px', 'min-block-size:30px', 'max-inline-size:70px'],
  ...['margin-block:5px 9px', 'margin-inline:auto 3px', 'padding-inline-start:4%', 'border-block-end:3px solid'],
  ...['float:inline-start', 'float:inline-end', 'clear:both', 'position:absolute;inset-inline-end:7px'],
  ...['position:relative;inset-block-start:4px', 'display:flex', 'display:flex;flex-flow:column wrap', 'flex:1'],
  ...['display:grid;grid-template-columns:1fr auto', 'display:table', 'display:table-cell', 'align-self:end'],
  ...['display:flow-root', 'direction:rtl', 'columns:2'],
];
const tree = fc.letrec((tie) => ({
  nodes: fc
    .array(
      fc.oneof({ maxDepth: 3 }, fc.constant('<p style="margin:0;inline-size:20px;block-size:10px"></p>'), tie('box')),
      { maxLength: 3 },
    )
    .map((nodes) => nodes.join('')),
  box: fc
    .tuple(fc.subarray(STYLES, { maxLength: 3 }), tie('nodes'))
    .map(([styles, inner]) => `<div style="${styles.join(';')}">${inner}</div>`),
})).nodes;

const SIDE = 200;
const layOut = async (mode, markup) =>
  rects(
    await open(
      `<main style="writing-mode:${mode};display:flow-root;position:relative;width:${SIDE}px;height:${SIDE}px">${markup}`,
    ),
    'main *',
  );

test.each([
  ['vertical-lr', ([x, y, width, height]) => [y, x, height, width]],
  ['vertical-rl', ([x, y, width, height]) => [SIDE - y - height, x, height, width]],
  ['sideways-lr', ([x, y, width, height]) => [y, SIDE - x - width, height, width]],
])('a random page in %s is the horizontal one, turned', async (mode, turn) => {
  await fc.assert(
    fc.asyncProperty(tree, async (markup) => {
      const isShown = ([, , width, height]) => width > 0 && height > 0;
      const turned = (await layOut('horizontal-tb', markup)).filter(isShown).map(turn);
      expect((await layOut(mode, markup)).filter(isShown)).toEqual(turned);
    }),
    { seed: 14, numRuns: 150 },
  );
});
