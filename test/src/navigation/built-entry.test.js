// `quoin/navigation` as it is shipped: its size, its syntax, and that its short names change nothing.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parse } from 'acorn';
import ts from 'typescript';
import { expect, test } from 'vitest';
import * as built from '../../../dist/navigation.js';
import { INTERNAL_NAMES } from '../../../scripts/navigation-names.mjs';
import * as source from '../../../src/navigation/index.ts';

test('the entry is under 15 KB, minified and gzipped', () => {
  expect(gzipSync(readFileSync('dist/navigation.js')).length).toBeLessThan(15_000);
});

test.each(['navigation', 'remote'])('%s is ES2019', (entry) => {
  const { body } = parse(readFileSync(`dist/${entry}.js`, 'utf8'), { ecmaVersion: 2019, sourceType: 'module' });
  const imported = body.filter(({ type }) => type === 'ImportDeclaration').map((each) => each.source.value);
  expect(imported).toEqual(entry === 'remote' ? ['./navigation.js'] : []);
});

test('the entry has the exports of the first release', () => {
  expect(Object.keys(built).sort()).toEqual(['FocusNavigator', 'QuoinError', 'audit', 'bindArrowKeys', 'findNext']);
});

test.each(['chromium', 'aligned', 'css-nav-1'])('on plain rects it answers as the source does: %s', (strategy) => {
  const items = Array.from({ length: 60 }, (_, i) => ({
    id: `i${i}`,
    x: (i % 12) * 50 + (i % 7),
    y: Math.floor(i / 12) * 60 + (i % 5) * 4,
    width: 40 + (i % 3) * 8,
    height: 40,
    group: ['a', 'b', undefined][Math.floor(i / 24)],
    disabled: i === 13,
  }));
  const groups = [
    { id: 'a', wrap: 'horizontal', block: ['up'] },
    { id: 'b', defaultItem: 'i30', next: { left: 'i59' } },
  ];
  const [got, expected] = [built, source].map(({ audit, findNext, FocusNavigator }) => {
    const navigator = new FocusNavigator({ items, groups, strategy });
    navigator.startRecording();
    const keys = 'down up left down down left forward up'.split(' ');
    const steps = keys.map((key) => [navigator.explain(key), navigator.move(key)]);
    const recording = navigator.stopRecording();
    navigator.remove('b');
    const found = findNext(items, 'i20', 'down', { strategy });
    return [steps, recording, navigator.save(), navigator.replay(recording), audit({ items, groups, strategy }), found];
  });
  expect(got).toEqual(expected);
});

test("no name that is shortened is used of the browser's objects, or by a string", () => {
  const entries = ['src/navigation/index.ts', 'src/navigation/remote/index.ts'];
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
  const checker = program.getTypeChecker();
  const foreign = new Set();

  function ownerOf(node) {
    const { parent } = node;
    if (ts.isPropertyAccessExpression(node)) return checker.getTypeAtLocation(node.expression);
    if (parent && ts.isObjectBindingPattern(parent)) return checker.getTypeAtLocation(parent);
    return parent && ts.isObjectLiteralExpression(parent) ? checker.getContextualType(parent) : undefined;
  }

  function visit(node) {
    const name = (node.propertyName ?? node.name)?.text;
    const declarations = name && ownerOf(node)?.getNonNullableType().getProperty(name)?.declarations;
    if (declarations?.some((each) => each.getSourceFile().isDeclarationFile)) foreign.add(name);
    if (ts.isStringLiteral(node) && !ts.isLiteralTypeNode(node.parent)) foreign.add(node.text);
    ts.forEachChild(node, visit);
  }

  program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.includes('src/navigation/'))
    .forEach(visit);
  expect(foreign).toContain('scrollLeft');
  // A move's cause is spelt as one of the names.
  expect(INTERNAL_NAMES.filter((name) => foreign.has(name))).toEqual(['order']);
});
