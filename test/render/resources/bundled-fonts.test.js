import { expect, test } from 'vitest';
import { bundledFaces } from '../../../render/resources/bundled-fonts.ts';
import { bestFaces } from '../../../src/text/font-matching.ts';

test.each(['serif', 'sans-serif', 'monospace'])(
  '%s: the face chosen by its name is the best by its tables',
  (family) => {
    for (const weight of [100, 400, 500, 550, 700, 900]) {
      for (const italic of [false, true]) {
        const wanted = { weight, italic, stretch: 75 };
        const idsOf = (faces) => faces.map(({ id }) => id);
        const best = bestFaces(bundledFaces(family), ({ description }) => description, wanted);
        expect(idsOf(bundledFaces(family, wanted))).toEqual(idsOf(best));
      }
    }
  },
);
