import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { afterAll, expect, test } from 'vitest';
import { auditNavigation } from '../../../dist/playwright.js';
import { chromiumPath, launchChromium } from '../../support/chromium.js';
import { scratchFolder } from '../../support/tiles.js';
import { builtLibrary, HEAD, placed, row, VIEWPORT } from '../../support/tv-screens.js';

const browser = await launchChromium();
afterAll(() => browser.close());

async function open(html) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.setContent(HEAD + html);
  return page;
}

test('it finds what the app’s own script and styles do wrong, and puts focus back', async () => {
  const page =
    await open(`${row('a', 3)}${placed('far', 0, 900)}<style>html { overflow: hidden } #a1 { outline: none }</style>
    <script>${await builtLibrary()}
      a0.focus();
      Quoin.bindArrowKeys(document.body, { scroll: 'none', onBeforeMove: ({ from }) => from !== 'a2' });
    </script>`);
  const { map, ...report } = await auditNavigation(page);
  expect(report).toMatchObject({
    passed: false,
    start: '#a0',
    traps: [['#a2']],
    unmarked: ['#a1'],
    offscreen: ['#far'],
  });
  expect(await page.evaluate('[document.activeElement.id, scrollY]')).toEqual(['a0', 0]);
  const edge = await sharp(await map())
    .extract({ left: 233, top: 60, width: 1, height: 1 })
    .removeAlpha()
    .raw()
    .toBuffer();
  expect(edge.toString('hex')).toBe('db2777');
});

test('a list without an end stops at the limit', async () => {
  const page = await open(`<div class=row id=list><button></button><button></button></div>
    <script>list.addEventListener('focusin', ({ target }) => target.nextSibling || target.after(target.cloneNode()))</script>`);
  await expect(auditNavigation(page, { limit: 4 })).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  await expect(auditNavigation(page, { from: '#none' })).rejects.toThrow('Nothing matches "#none"');
});

test('the command audits an app that a script builds', () => {
  const file = path.join(scratchFolder(), 'app.html');
  writeFileSync(
    file,
    `${HEAD}<body><script>document.body.innerHTML = '${row('a', 2)}'</script><style>#a1{outline:0}</style>`,
  );
  const { status, stdout } = spawnSync(
    process.execPath,
    ['dist/cli.js', 'nav', file, '--browser', '--audit', '--from', '#a0', '--keys', 'right'],
    {
      encoding: 'utf8',
      env: { ...process.env, CHROMIUM: chromiumPath() },
    },
  );
  expect([status, ...stdout.split('\n').slice(0, 2)]).toEqual([
    1,
    'right: #a0 → #a1',
    'looks no different with focus: #a1',
  ]);
});
