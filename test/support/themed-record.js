// What the recorder and the tests share about a themed page.
import { createHash } from 'node:crypto';

/** `scrollWidth` and `scrollHeight` of each scroller. It also runs in Chromium. */
export function describeScrollers(page = document) {
  return [...page.querySelectorAll('[style*="overflow:auto"]')]
    .map(({ scrollWidth, scrollHeight }) => `${scrollWidth} ${scrollHeight}`)
    .join('; ');
}

export const digestOf = (pixels) => createHash('sha1').update(pixels).digest('hex').slice(0, 8);

/** Each line is `seed: boxes | scrollers | digest`. */
export const recordsIn = (text) =>
  [...text.matchAll(/^(\d+): (.*) \| (.*) \| ?(.*)/gm)].map(([, seed, boxes, scrollers, digest]) => ({
    seed: Number(seed),
    boxes,
    scrollers,
    digest,
  }));
