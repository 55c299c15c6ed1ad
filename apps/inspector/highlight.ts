import { escapeHtml } from '../../src/base/escape.js';

/** A start tag in the source that stands for an element of the report. */
export interface MarkedTag {
  readonly key: number;
  readonly start: number;
  readonly end: number;
}

function highlightTag(tag: string): string {
  return tag.replace(/("[^"]*"|'[^']*')|[^"']+|["']/g, (part, quoted) =>
    quoted ? `<q>${escapeHtml(part)}</q>` : escapeHtml(part),
  );
}

function highlightMarkup(text: string): string {
  return text.replace(/(<!--[^]*?(?:-->|$))|(<[/!]?[a-z][^<>]*>)|[^<]+|</gi, (part, comment, tag) => {
    if (comment) return `<i>${escapeHtml(part)}</i>`;
    return tag ? `<b>${highlightTag(part)}</b>` : escapeHtml(part);
  });
}

/** HTML that shows the source as text. */
export function highlightSource(source: string, tags: readonly MarkedTag[]): string {
  let [html, at] = ['', 0];
  for (const { key, start, end } of tags.toSorted((a, b) => a.start - b.start)) {
    if (start < at) continue;
    html += `${highlightMarkup(source.slice(at, start))}<b data-key="${key}">${highlightTag(source.slice(start, end))}</b>`;
    at = end;
  }
  return html + highlightMarkup(source.slice(at));
}
