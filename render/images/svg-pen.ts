// Cairo builds its pen from a number of vertices that grows with its size on the device, and cannot be interrupted.
// This estimates that size from a document's tags. It does not follow `<use>` or style sheets.

/** In device pixels. A pen of this size takes Cairo a fifth of a second. */
const WIDEST_PEN = 2 ** 30;

const SOME_STROKE = /stroke\s*[:=](?![\s"']*none)/;
const TAG = /<(\/?)[a-z][^<>]*>/gi;
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;
const SCALING = /(scale|matrix|skew[XY])\s*\(([^()]*)\)/g;
const STROKE_WIDTH = /stroke-width\s*[:=][\s"']*([\d.e+-]+)/g;
const attribute = (name: string): RegExp => new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`);
const [VIEW_BOX, WIDTH, HEIGHT] = ['viewBox', 'width', 'height'].map(attribute);

const numbersIn = (text = ''): number[] => (text.match(NUMBER) ?? []).map((number) => Math.abs(Number(number)));

/** The most that a tag's transform and view box can enlarge a length. */
function scaleOf(tag: string): number {
  let scale = 1;
  for (const [, name, values] of tag.matchAll(SCALING)) {
    const [a = 1, b = a, c = 0, d = 0] = numbersIn(values);
    scale *= name.startsWith('skew') ? 1 + Math.abs(Math.tan((a * Math.PI) / 180)) : Math.max(a, b, c, d);
  }
  const [, , boxWidth, boxHeight] = numbersIn(VIEW_BOX.exec(tag)?.[1]);
  if (!(boxWidth > 0 && boxHeight > 0)) return scale;
  const [width, height] = [WIDTH, HEIGHT].map((side) => numbersIn(side.exec(tag)?.[1])[0] ?? 1);
  return scale * Math.max(width / boxWidth, height / boxHeight);
}

export function hasEndlessPen(document: string): boolean {
  if (!SOME_STROKE.test(document)) return false;
  const open = [{ scale: 1, width: 1 }];
  for (const [tag, isEnd] of document.matchAll(TAG)) {
    if (isEnd) {
      if (open.length > 1) open.pop();
      continue;
    }
    const outer = open[open.length - 1];
    const width = numbersIn([...tag.matchAll(STROKE_WIDTH)].at(-1)?.[1])[0] ?? outer.width;
    const scale = outer.scale * scaleOf(tag);
    if (scale * width > WIDEST_PEN) return true;
    if (!tag.endsWith('/>')) open.push({ scale, width });
  }
  return false;
}
