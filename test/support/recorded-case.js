// Small pages whose boxes Chromium measured. `npm run record -- FILE` writes the last argument of each case in a test file.
import { expect, test } from 'vitest';
import { boxesBeside, CASE_VIEWPORT, caseDocument } from './case-page.js';
import { engine } from './page.js';

export async function expectBoxes(body, recorded) {
  const page = await engine.open({ html: caseDocument(body) }, CASE_VIEWPORT);
  expect(boxesBeside(page, recorded), body).toEqual(recorded.split('; '));
}

export function matchesChromium(name, body, recorded) {
  test(name, () => expectBoxes(body, recorded));
}
