import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePathData } from '../../../src/geometry/path-data.js';

test('an arc is drawn as curves that end where it does', () => {
  const [, ...curves] = parsePathData('M0 0A10 10 0 0 1 20 0');
  const ends = curves.map((curve) => curve.slice(-2).map((value) => Math.round(value) + 0));
  expect(curves.map(([name]) => name)).toEqual(['C', 'C']);
  expect(ends[0]).toEqual([10, -10]);
  expect(ends[1]).toEqual([20, 0]);
});

test.each([
  ['a radius of zero', 'M0 0A0 10 0 0 1 20 0', ['L', 20, 0]],
  ['ends that coincide', 'M5 6A10 10 0 1 1 5 6', ['L', 5, 6]],
  ['ends too far out to tell apart', 'M3 1e38A1e-40 100 45 1 0 45 1e38', ['L', 45, 1e38]],
])('an arc with %s is a line', (_, data, line) => {
  expect(parsePathData(data).slice(1)).toEqual([line]);
});

test('a number beyond single precision ends the path', () => {
  expect(parsePathData('M1 2L1e39 0L3 4')).toEqual([['M', 1, 2]]);
});

test('no path data gives a coordinate that is not finite', () => {
  const number = fc.constantFrom(0, 1, 3, -45, 100, 1e-40, 1e-300, 1e20, 1e38, -3e38, 1e308);
  const flag = fc.constantFrom(0, 1);
  const arc = fc.tuple(fc.constantFrom('A', 'a'), number, number, number, flag, flag, number, number);
  const other = fc.tuple(fc.constantFrom(...'MmLlQqSsTt'), number, number, number, number);
  const isFinitePath = (commands) =>
    parsePathData(`M3 1e38 ${commands.flat().join(' ')}`).every(([, ...values]) => values.every(Number.isFinite));
  fc.assert(fc.property(fc.array(fc.oneof(arc, other)), isFinitePath), { seed: 1, numRuns: 500 });
});
