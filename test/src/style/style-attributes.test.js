import { expect, test } from 'vitest';
import { engine } from '../../support/page.js';

test('the same attribute is read anew in another mode', async () => {
  const widthUnder = async (doctype) => {
    const page = await engine.open({ html: `${doctype}<body style="margin:0"><p style="width:70">` }, { width: 200 });
    return page.querySelector('p').offsetWidth;
  };
  expect([await widthUnder(''), await widthUnder('<!doctype html>')]).toEqual([70, 200]);
});

test('a URL in the same attribute is relative to each page', async () => {
  const asked = [];
  const loader = (url) => void asked.push(url);
  for (const baseUrl of ['app://one/', 'app://two/'])
    await engine.render('<p style="background:url(a.png)">a', { baseUrl, loader });
  expect(asked).toEqual(['app://one/a.png', 'app://two/a.png']);
});

test('each page is warned of the same attribute', async () => {
  for (let i = 0; i < 2; i++) {
    const page = await engine.open({ html: '<p style="margin-trim:block">a' });
    expect(page.warnings.map(({ code }) => code)).toEqual(['UNSUPPORTED_CSS']);
  }
});
