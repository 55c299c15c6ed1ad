import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { carriedFile } from '../../../render/base/carried.ts';

const original = readFileSync('node_modules/tailwindcss/utilities.css');

test('any part of a carried file is that part of the original', () => {
  expect(carriedFile('tailwind/utilities.css')).toEqual(original);
  for (let offset = 0; offset < original.length + 4; offset++)
    for (const length of [0, 1, 2, 3, 4, 100])
      expect(carriedFile('tailwind/utilities.css', offset, length)).toEqual(original.subarray(offset, offset + length));
});

test('the library finds no file by the place of its own code', () => {
  const files = ['src', 'render'].flatMap((tree) =>
    readdirSync(tree, { recursive: true }).map((file) => `${tree}/${file}`),
  );
  const usesItsPlace = (file) => file.endsWith('.ts') && /import\.meta|__dirname/.test(readFileSync(file, 'utf8'));
  expect(files.filter(usesItsPlace)).toEqual(['render/base/carried.ts']);
});
