import { readFileSync } from 'node:fs';
import { createEngine } from '../../render/index.ts';

export const engine = await createEngine({ systemFonts: false });

/** A loader for fonts from packages, which may be linked from outside the root. */
export const fromPackages = (url) => (url.includes('/node_modules/') ? readFileSync(new URL(url)) : undefined);

/** A standards-mode page without the body's margin. */
export function open(body, options = {}) {
  return engine.open(
    { html: `<!doctype html><body style="margin:0">${body}` },
    { width: 400, height: 300, ...options },
  );
}

/** [x, y, width, height] of each element that matches. */
export function rects(page, selector) {
  return page.querySelectorAll(selector).map((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [x, y, width, height];
  });
}
