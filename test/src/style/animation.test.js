import { expect, test } from 'vitest';
import { open, rects } from '../../support/page.js';

const GROW = '@keyframes k{from{width:100px}to{width:200px}}';

async function rectAt(time, keyframes, declarations) {
  const page = await open(`<style>${keyframes}p{margin:0;width:50px;height:10px;${declarations}}</style><p>`, { time });
  expect(page.warnings).toEqual([]);
  return rects(page, 'p')[0];
}

// The widths are Chromium's, with the animation paused at that time.
test.each([
  ['k 1s linear', 250, 125],
  ['k 1s ease', 500, 180.23],
  ['k 1s steps(4)', 600, 150],
  ['k 1s linear(0, 0.8 20%, 1)', 100, 140],
  ['k 1s linear 1s', 500, 50],
  ['k 1s linear 1s backwards', 500, 100],
  ['k 1s linear -250ms paused', 500, 125],
  ['k 1s linear 2 alternate', 1250, 175],
  ['k 1s linear reverse', 250, 175],
  ['k 1s', undefined, 50],

  ['k 1s forwards', undefined, 200],
  ['k 1s linear 1.5 forwards', undefined, 150],
  ['k 1s infinite', undefined, 100],
])('animation: %s at %s ms is %d wide', async (animation, time, width) => {
  expect((await rectAt(time, GROW, `animation:${animation}`))[2]).toBeCloseTo(width, 1);
});

test.each([
  ['the element’s own value stands in for a missing keyframe', '@keyframes k{to{width:50%}}', '', [0, 0, 125, 10]],
  ['an important declaration wins', GROW, 'width:9px!important', [0, 0, 9, 10]],
  [
    'a keyframe has an easing of its own',
    '@keyframes k{from{width:0;animation-timing-function:step-start}}',
    '',
    [0, 0, 50, 10],
  ],
  ['em follows an animated font size', '@keyframes k{to{font-size:32px}}', 'width:2em', [0, 0, 48, 10]],
  [
    'transforms that match go function by function',
    '@keyframes k{to{transform:translate(100%) rotate(360deg)}}',
    '',
    [25, 0, 50, 10],
  ],
  [
    'others go by their matrices',
    '@keyframes k{from{transform:translate(40px)}to{transform:scale(3)}}',
    '',
    [-5, -5, 100, 20],
  ],
  [
    'a registered property is interpolated',
    '@property --w{syntax:"<length>";inherits:false;initial-value:0px}@keyframes k{to{--w:60px}}',
    'width:var(--w)',
    [0, 0, 30, 10],
  ],
])('%s', async (_, keyframes, declarations, rect) => {
  expect(await rectAt(500, keyframes, `animation:k 1s linear;${declarations}`)).toEqual(rect);
});

test('a heading that fades in is there without a time, and the time can be moved', async () => {
  const page = await open(
    '<style>@keyframes in{to{opacity:1}}</style><h1 style="margin:0;opacity:0;background:#000;animation:in 1s linear forwards">a',
  );
  const red = async () => (await page.toBuffer('raw'))[4 * 399];
  expect(await red()).toBe(0);
  page.setViewport({ time: 200 });
  expect(await red()).toBe(204);
});

test.each([-1, NaN, '5'])('the time %s is refused', async (time) => {
  await expect(open('', { time })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
});

test('without a time, a paused animation is finished too', async () => {
  expect((await rectAt(undefined, GROW, 'animation:k 1s forwards paused'))[2]).toBe(200);
});
