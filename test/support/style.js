import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { parseHtml } from '../../src/dom/parse-html.js';
import { querySelector, StyleResolver } from '../../src/style/index.js';

export const MEDIA = { viewport: { width: 800, height: 600 }, scale: 1, colorScheme: 'light', mediaType: 'screen' };

/** Styles a page without laying it out. `files` holds stylesheets by name; the rest changes the environment. */
export function styled(html, { files = {}, quirks = false, limits, ...environment } = {}) {
  const document = parseHtml(quirks ? html : `<!doctype html>${html}`, { url: 'file:///site/page.html' });
  const warnings = [];
  const resolver = new StyleResolver(document, {
    ...MEDIA,
    limits: { ...DEFAULT_LIMITS, ...limits },
    warn: (warning) => warnings.push(warning),
    resources: {
      styleSheet(url) {
        const text = files[url.replace('file:///site/', '')];
        return text === undefined ? undefined : { url, text, encoding: 'utf-8' };
      },
    },
    fontUnits: ({ fontSize }) => ({
      ex: fontSize / 2,
      ch: fontSize / 2,
      cap: fontSize,
      ic: fontSize,
      normalLineHeight: fontSize * 1.25,
    }),
    containerSize: () => undefined,
    ...environment,
  });
  resolver.update();
  const element = (selector) => querySelector(document, selector);
  const styles = (selector) => resolver.stylesOf(element(selector));
  return { document, resolver, warnings, element, styles, style: (selector) => styles(selector)?.style };
}
