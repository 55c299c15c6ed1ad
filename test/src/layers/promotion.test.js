import fc from 'fast-check';
import { expect, test } from 'vitest';
import { open } from '../../support/page.js';

// Every box covers the same square, so a hit test lists the whole paint order.
const SHEET = '<style>div{width:100px;height:100px;margin-bottom:-100px}.scroller{overflow:auto}</style>';
const STYLES = [
  '',
  '',
  'position:relative',
  'position:absolute;left:0;top:0',
  'position:relative;z-index:-1',
  'position:relative;z-index:0',
  'position:absolute;left:0;top:0;z-index:1',
  'opacity:.9',
  'float:left',
];

const { forest } = fc.letrec((tie) => ({
  forest: fc.oneof({ maxDepth: 3 }, fc.constant([]), {
    arbitrary: fc.array(tie('node'), { minLength: 1, maxLength: 3 }),
    weight: 3,
  }),
  node: fc.record({ style: fc.constantFrom(...STYLES), scrolls: fc.boolean(), children: tie('forest') }),
}));

function toHtml(nodes) {
  return nodes
    .map(
      ({ style, scrolls, children }) =>
        `<div class="${scrolls ? 'scroller' : ''}" style="${style}">${toHtml(children)}</div>`,
    )
    .join('');
}

function paintOrder(page) {
  const boxes = [...page.querySelectorAll('div')];
  return [...page.elementsFromPoint(50, 50)].map((element) => boxes.indexOf(element)).filter((index) => index >= 0);
}

test('the verdict is that of comparing the two paint orders', async () => {
  const agrees = fc.asyncProperty(forest, async (nodes) => {
    const page = await open(SHEET + toHtml(nodes));
    const before = paintOrder(page);
    fc.pre(before.length === page.querySelectorAll('div').length);
    for (const scroller of page.querySelectorAll('.scroller')) {
      const { safe, conflicts } = page.checkPromotion(scroller);
      const style = scroller.getAttribute('style');
      scroller.setAttribute('style', `${style};isolation:isolate`);
      expect(safe).toBe(paintOrder(page).join() === before.join());
      expect(conflicts.length === 0).toBe(safe);
      expect(page.checkPromotion(scroller).safe).toBe(true);
      scroller.setAttribute('style', style);
    }
  });
  await fc.assert(agrees, { seed: 4, numRuns: 80 });
});

test.each([
  [0, true],
  [150, false],
])('a conflict with a box %i px away says whether it can be seen', async (left, overlaps) => {
  const page = await open(
    `${SHEET}<div class=scroller id=list></div><div id=next style="margin-left:${left}px"></div>`,
  );
  const { conflicts } = page.checkPromotion(page.querySelector('#list'));
  expect(conflicts.map(({ below, above, overlaps }) => [below.id, above.id, overlaps])).toEqual([
    ['list', 'next', overlaps],
  ]);
});
