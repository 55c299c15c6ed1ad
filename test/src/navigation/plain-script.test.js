// Holds the plain script to Chromium 38: its syntax, the names in it, and its behaviour with all that is newer taken away.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse, tokenizer } from 'acorn';
import { afterAll, expect, test } from 'vitest';
import { launchChromium } from '../../support/chromium.js';
import { CHANGING_SCREENS, HEAD, play, STILL_SCREENS, VIEWPORT } from '../../support/tv-screens.js';

const VERSION = 38;
const script = readFileSync('dist/script/quoin-navigation.js', 'utf8');
const { api, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data');

function isNewer({ __compat: { support } }) {
  const plain = [support.chrome]
    .flat()
    .filter(({ prefix, alternative_name: name, flags }) => !prefix && !name && !flags);
  return !plain.some(({ version_added: added }) => added && parseFloat(String(added).replace('≤', '')) <= VERSION);
}

const membersOf = (features) =>
  Object.entries(features).flatMap(([owner, members]) =>
    Object.entries(members)
      .filter(([name, feature]) => /^[a-z]\w*$/i.test(name) && feature.__compat)
      .map(([name, feature]) => ({ owner, name, isNewer: isNewer(feature) })),
  );

const builtIns = membersOf(javascript.builtins);
const { Node, Element, HTMLElement, Document, DocumentFragment, NodeList, KeyboardEvent, Selection, Performance } = api;
const dom = membersOf({
  Node,
  Element,
  HTMLElement,
  Document,
  DocumentFragment,
  NodeList,
  KeyboardEvent,
  Selection,
  Performance,
});

const browser = await launchChromium();
afterAll(() => browser.close());

test('its syntax is ES5', () => {
  expect(parse(script, { ecmaVersion: 5 }).body).toHaveLength(1);
});

test('of the newer methods of arrays, strings and objects it names only those that it supplies or tests for', () => {
  const tokens = [...tokenizer(script, { ecmaVersion: 5 })];
  const called = new Set(
    tokens
      .filter((_, i) => tokens[i - 1]?.type.label === '.' && tokens[i + 1]?.type.label === '(')
      .map(({ value }) => value),
  );
  const common = builtIns.filter(({ owner }) =>
    /^(Array|String|Object|Number|Math|Map|Set|WeakMap|RegExp)$/.test(owner),
  );
  const old = new Set(common.filter((member) => !member.isNewer).map(({ name }) => name));
  const newer = new Set(common.map(({ name }) => name).filter((name) => called.has(name) && !old.has(name)));
  expect([...newer].sort()).toEqual(['assign', 'find', 'findIndex', 'from', 'getOwnPropertyDescriptors', 'includes']);
});

// In Chromium 38 the body scrolls the viewport, which taking `scrollingElement` away would not bring back.
const isRemoved = (member) => member.isNewer && member.name !== 'scrollingElement';
const AGE = `for (const { owner, name } of ${JSON.stringify([...builtIns, ...dom].filter(isRemoved))}) {
    try { delete window[owner][name]; delete window[owner].prototype[name]; } catch {}
  }
  for (const name of ${JSON.stringify(Object.keys(javascript.builtins).filter((name) => isNewer(javascript.builtins[name])))}) delete window[name];
  delete NodeList.prototype[Symbol.iterator];`;
/** These use what the old browser lacks itself. */
const MODERN = /slots|fades in|native dialog|clip path|frame/;

test.each([...STILL_SCREENS, ...CHANGING_SCREENS].filter(([name], index) => index % 2 === 0 && !MODERN.test(name)))(
  'with nothing newer: %s',
  async (_, html, from, steps, expected) => {
    const page = await browser.newPage({ viewport: VIEWPORT });
    await page.setContent(HEAD + html);
    // Playwright's own evaluation needs what is taken away.
    const session = await page.context().newCDPSession(page);
    const evaluate = async (expression) => {
      const { result, exceptionDetails } = await session.send('Runtime.evaluate', { expression, awaitPromise: true });
      if (exceptionDetails) throw new Error(result.description);
      return result.value;
    };
    await evaluate(`errors = []; onerror = (message) => errors.push(message); ${AGE}`);
    await evaluate(`${script}; ${from}.focus(); arrows = Quoin.bindRemote(); 0`);
    expect(await play(page, steps, evaluate)).toBe(expected);
    await evaluate(
      'arrows.showOverlay(); arrows.navigator.load(arrows.navigator.save()); Quoin.audit(arrows.screen()); 0',
    );
    expect(await evaluate('errors.join()')).toBe('');
    await page.close();
  },
);
