import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { boxesBeside, CASE_VIEWPORT } from '../../support/case-page.js';
import { layoutPage } from '../../support/layout-pages.js';
import { engine, fromPackages, rects } from '../../support/page.js';
import { expectBoxes } from '../../support/recorded-case.js';
import { themedPage } from '../../support/themed-pages.js';
import { describeScrollers, digestOf, recordsIn } from '../../support/themed-record.js';

const FOLDER = 'fixtures/recorded';
const TOLERANCE = 0.1;

test.each(readdirSync(FOLDER).filter((file) => file.endsWith('.html')))(
  '%s has the boxes that Chromium gave it',
  async (file) => {
    const { width, height, boxes } = JSON.parse(readFileSync(`${FOLDER}/${file.replace(/html$/, 'json')}`, 'utf8'));
    const page = await engine.open({ file: `${FOLDER}/${file}` }, { width, height, root: '.', loader: fromPackages });
    const elements = page.querySelectorAll('*');
    const wrong = rects(page, '*').flatMap((rect, i) =>
      boxes[i]?.some((value, side) => Math.abs(value - rect[side]) > TOLERANCE)
        ? [`${elements[i].outerHTML.slice(0, 70)} is ${rect}, not ${boxes[i]}`]
        : [],
    );
    expect(elements).toHaveLength(boxes.length);
    expect(wrong).toEqual([]);
  },
);

const records = [...readFileSync(`${FOLDER}/random-pages.txt`, 'utf8').matchAll(/^(\d+): (.*)/gm)];
const PAGES_PER_TEST = 100;

test.each(Array.from({ length: Math.ceil(records.length / PAGES_PER_TEST) }, (_, index) => index * PAGES_PER_TEST))(
  'the random pages from number %i have the boxes that Chromium gave them',
  async (first) => {
    for (const [, seed, boxes] of records.slice(first, first + PAGES_PER_TEST))
      await expectBoxes(layoutPage(Number(seed)), boxes);
  },
);

test.each(recordsIn(readFileSync(`${FOLDER}/themed-pages.txt`, 'utf8')))(
  'themed page $seed has the boxes of Chromium, and the picture that looked like its own',
  async ({ seed, boxes, scrollers, digest }) => {
    const html = themedPage(seed);
    const page = await engine.open({ html }, CASE_VIEWPORT);
    expect(boxesBeside(page, boxes), html).toEqual(boxes.split('; '));
    expect(describeScrollers(page), html).toBe(scrollers);
    if (digest) expect(digestOf(await page.toBuffer('raw')), html).toBe(digest);
  },
);
