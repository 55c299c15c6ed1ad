// Small pages whose boxes Chromium measured. `npm run record -- FILE` writes the last argument of each case in a test file.
import { expect, test } from 'vitest';
import { CASE_VIEWPORT, caseDocument, describeBoxes } from './case-page.js';
import { engine, fromPackages } from './page.js';

const TOLERANCE = 0.05;
const NUMBER = /-?[\d.]+/g;

export function matchesChromium(name, body, recorded) {
  test(name, async () => {
    const page = await engine.open({ html: caseDocument(body) }, { ...CASE_VIEWPORT, root: '.', loader: fromPackages });
    const wanted = recorded.match(NUMBER);
    let index = 0;
    const forgive = (number) => (Math.abs(number - wanted[index++]) <= TOLERANCE ? wanted[index - 1] : number);
    expect(describeBoxes(page).replace(NUMBER, forgive).split('; ')).toEqual(recorded.split('; '));
  });
}
