import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ElementState } from '../../../src/dom/node.js';
import { outerHtml } from '../../../src/dom/serialize.js';
import { styled } from '../../support/style.js';

const changesOf = (resolver) =>
  resolver.update().map(({ element, invalidates }) => `${element.localName} ${invalidates}`);

test('a change reports only what it affects, with the earliest stage', () => {
  const { resolver, element } = styled(
    '<style>.a b{width:1px} p:hover{background:red} .c{display:flex}</style><p><b></b><i></i></p><hr>',
  );
  element('p').setAttribute('class', 'a');
  expect(changesOf(resolver)).toEqual(['b layout']);
  element('p').setState(ElementState.hover, true);
  expect(changesOf(resolver)).toEqual(['p paint']);
  element('hr').setAttribute('class', 'c');
  expect(changesOf(resolver)).toEqual(['hr boxes']);
  element('i').textContent = 'label';
  expect(changesOf(resolver)).toEqual([]);
});

test('editing a sheet restyles the page', () => {
  const { resolver, element, style } = styled('<style>p{width:1px}</style><p>');
  element('style').textContent = 'p{width:2px}';
  expect([changesOf(resolver), style('p').width]).toEqual([['p layout'], 2]);
});

test('an automatic direction passes over a child that gets its own', () => {
  const { resolver, element, style } = styled('<p dir=auto><b>אב</b>a');
  element('b').setAttribute('dir', 'rtl');
  resolver.update();
  expect(style('p').direction).toBe('ltr');
});

test('an image loses the size of a source that is removed', () => {
  const { resolver, element, style } = styled('<picture><source srcset=a width=40><img width=10></picture>');
  element('picture').removeChild(element('source'));
  resolver.update();
  expect(style('img').width).toBe(10);
});

const RULES = [
  '.a{font-size:2em}',
  '.a .b{width:1rem}',
  '.b+.c{height:2px}',
  '.a~div div{top:1px}',
  'div:has(>.c){left:1px}',
  ':nth-child(2){order:1}',
  'div:empty{right:1px}',
  '.c{--v:3px}',
  'div{bottom:var(--v)}',
  '.b{display:none}',
  ':nth-last-child(1 of .a) *{z-index:1}',
  ':not(.c)>div{width:inherit;opacity:0}',
  ':where(.a>:not(:last-child)){flex-grow:1}',
  'body{font-size:9px}',
  '.c{display:flex}',
  'div:has(+.a) div{flex-shrink:0}',
];
const FIELDS = [
  'fontSize',
  'width',
  'height',
  'top',
  'left',
  'right',
  'bottom',
  'order',
  'display',
  'zIndex',
  'opacity',
  'flexGrow',
  'flexShrink',
];
const snapshot = ({ document, resolver }) =>
  document.descendants().map((element) => FIELDS.map((field) => resolver.stylesOf(element)?.style[field]));

test('restyling gives what styling afresh gives', () => {
  const edit = fc.record({
    at: fc.nat(),
    kind: fc.constantFrom('a', 'b', 'c', 'a c', '', 'add', 'remove', 'text', 'root'),
    updates: fc.boolean(),
  });
  const property = fc.property(fc.subarray(RULES), fc.array(edit, { minLength: 3, maxLength: 12 }), (rules, edits) => {
    const page = styled(
      `<style>${rules.join('')}</style><body>${'<div><div><div></div></div><div></div></div>'.repeat(3)}`,
    );
    const { document, resolver } = page;
    for (const { at, kind, updates } of edits) {
      const targets = document.body.descendants();
      const target = targets[at % targets.length];
      if (kind === 'add' || !target) (target ?? document.body).appendChild(document.createElement('div'));
      else if (kind === 'remove') target.parent.removeChild(target);
      else if (kind === 'text') target.textContent = 'x';
      else if (kind === 'root') document.documentElement.setAttribute('class', at % 2 ? 'a' : '');
      else target.setAttribute('class', kind);
      if (updates) resolver.update();
    }
    resolver.update();
    expect(snapshot(page)).toEqual(snapshot(styled(outerHtml(document.documentElement))));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
