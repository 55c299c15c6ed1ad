import { expect, test } from 'vitest';
import { Surface } from '../../../render/images/surface.ts';

const sized = (width, height) => new Surface({ x: 0, y: 0, width, height });

test('a released canvas serves again, with nothing left of its use', () => {
  const first = sized(4, 4);
  first.fill('red');
  first.context.save();
  Object.assign(first.context, { globalAlpha: 0.5, globalCompositeOperation: 'destination-in' });
  first.context.translate(9, 9);
  first.context.rect(0, 0, 1, 1);
  first.context.clip();
  first.release();
  const second = sized(1, 2);
  expect(second.context).toBe(first.context);
  second.context.fillRect(0, 0, 1, 1);
  expect([...second.pixels()]).toEqual([0, 0, 0, 255, 0, 0, 0, 0]);
});

test('releasing twice does not lend one canvas to two', () => {
  const surface = sized(2, 2);
  surface.release();
  surface.release();
  expect(sized(2, 2).context).not.toBe(sized(2, 2).context);
});
