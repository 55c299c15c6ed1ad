import { expect, test } from 'vitest';
import { engine, open } from '../../support/page.js';

test.each([
  ['<math><mi>x</mi></math>', /MathML/],
  ['<canvas></canvas><canvas></canvas>', /<canvas>/],
  ['<video src=a.mp4></video>', /<video>/],
  ['<audio controls></audio>', /<audio>/],
  ['<noscript>Turn scripts on</noscript><div id=root></div><script src=app.js></script>', /script to fill/],
  ['<p style="word-break:auto-phrase">a', /word-break: auto-phrase/],
  ['<p style="animation-timeline:view()">a', /animation-timeline/],
  ['<p style="width:--twice(var(--a))">a', /width: --twice/],
  ['<style>@keyframes k{to{font-palette:dark}}</style><p style="animation:k 1s">a', /font-palette/],
])('%s gives one warning', async (body, message) => {
  expect((await open(body)).warnings.map((warning) => warning.message)).toEqual([expect.stringMatching(message)]);
});

test.each([
  '<canvas hidden></canvas>',
  '<p>a</p><script>run()</script>',
  '<div></div><script type="application/ld+json">{}</script>',
  '<style>.unused{word-break:auto-phrase}</style>',
  '<p style="cursor:pointer;transition:color 1s">a',
])('%s gives none', async (body) => {
  expect((await open(body, { strict: true })).warnings).toEqual([]);
});

test('strict fails on a warning, and names it', async () => {
  await expect(engine.render('<canvas></canvas>', { strict: true })).rejects.toMatchObject({
    code: 'STRICT',
    message: expect.stringContaining('<canvas> is blank'),
  });
});

test('strict also fails on what only drawing finds', async () => {
  const page = await open('<p style="background:url(missing.png)">a', { strict: true });
  await expect(page.toBuffer('png')).rejects.toMatchObject({ code: 'STRICT' });
});
