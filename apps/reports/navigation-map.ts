// Draws an audit: each move as an arrow, with the faults marked, over a picture of the page.
import type { Engine } from '../../render/index.js';
import { escapeHtml } from '../../src/base/escape.js';
import { bottomOf, type Point, type Rect, rightOf } from '../../src/geometry/rect.js';
import type { AuditedMove } from '../../src/navigation/audit.js';
import { type Direction, isSideways, OPPOSITE } from '../../src/navigation/keys.js';
import type { Survey } from './navigation.js';

const COLORS = {
  plain: '#1d4ed8',
  oneWay: '#d97706',
  unreachable: '#dc2626',
  trap: '#9333ea',
  start: '#15803d',
  unseen: '#db2777',
};
const LEGEND: [string, string][] = [
  [COLORS.start, 'start'],
  [COLORS.plain, 'move'],
  [COLORS.oneWay, 'not undone by the opposite key'],
  [COLORS.unreachable, 'unreachable'],
  [COLORS.trap, 'trap'],
];
const APP_LEGEND: [string, string][] = [...LEGEND, [COLORS.unseen, 'focus not seen']];
const MARGIN = 12;
const LEGEND_SIZE = { width: 700, height: 32 };
/** A longer map is scaled down to this many pixels. */
const MAX_SIDE = 8000;

/** A little inside one side of a rect, and off its middle so that opposite arrows lie side by side. */
function anchorOf({ x, y, width, height }: Rect, side: Direction, lane: number): Point {
  const [inX, inY] = [Math.min(14, width / 3), Math.min(10, height / 3)];
  return isSideways(side)
    ? { x: side === 'left' ? x + inX : x + width - inX, y: y + height / 2 + lane }
    : { x: x + width / 2 + lane, y: side === 'up' ? y + inY : y + height - inY };
}

function arrow({ from, direction, to, back }: AuditedMove<string>, rects: Survey['rects']): string {
  const lane = direction === 'right' || direction === 'down' ? -5 : 5;
  const [tail, tip] = [
    anchorOf(rects.get(from)!, direction, lane),
    anchorOf(rects.get(to)!, OPPOSITE[direction], lane),
  ];
  const angle = (Math.atan2(tip.y - tail.y, tip.x - tail.x) * 180) / Math.PI;
  const length = Math.hypot(tip.x - tail.x, tip.y - tail.y);
  const color = back === from ? COLORS.plain : COLORS.oneWay;
  return `<path transform="translate(${tip.x} ${tip.y}) rotate(${angle})" d="M0 0l-8 -4v3H${-length}v2H-8v3z" fill="${color}"/>`;
}

/** A page shows what its targets are; plain rects need their names. */
function frames({
  report: { start, unreachable, traps, unmarked = [], offscreen = [] },
  rects,
  page,
  screenshot,
}: Survey): string[] {
  const marks = new Map([
    [start, COLORS.start],
    ...[...unmarked, ...offscreen].map((name) => [name, COLORS.unseen] as const),
    ...unreachable.map((name) => [name, COLORS.unreachable] as const),
    ...traps.flat().map((name) => [name, COLORS.trap] as const),
  ]);
  return [...rects].map(([name, { x, y, width, height }]) => {
    const mark = marks.get(name);
    const look = mark ? `border:3px solid ${mark};background:${mark}30` : 'border:1px solid #64748b';
    return `<p style="left:${x}px;top:${y}px;width:${width}px;height:${height}px;${look}">${page || screenshot ? '' : escapeHtml(name)}</p>`;
  });
}

async function backdropOf({ page, screenshot }: Survey): Promise<{ html: string; bounds: Rect }> {
  const picture = screenshot ?? (await page?.toBuffer('png', { fullPage: true }));
  if (!picture) return { html: '', bounds: { x: 0, y: 0, width: 0, height: 0 } };
  const scale = page?.viewport.scale ?? 1;
  // From the PNG's header.
  const bounds = { x: 0, y: 0, width: picture.readUInt32BE(16) / scale, height: picture.readUInt32BE(20) / scale };
  const png = picture.toString('base64');
  return { html: `<img style="width:${bounds.width}px;opacity:.3" src="data:image/png;base64,${png}">`, bounds };
}

/** In whole pixels, around the origin, the legend and all rects. */
function areaAround(rects: readonly Rect[]): Rect {
  let [left, top, right, bottom] = [0, 0, LEGEND_SIZE.width, 0];
  for (const rect of rects) {
    [left, top] = [Math.min(left, rect.x), Math.min(top, rect.y)];
    [right, bottom] = [Math.max(right, rightOf(rect)), Math.max(bottom, bottomOf(rect))];
  }
  return { x: left, y: top, width: Math.ceil(right - left), height: Math.ceil(bottom - top) };
}

export async function drawMap(engine: Engine, survey: Survey): Promise<Buffer> {
  const { report, rects, page } = survey;
  const backdrop = await backdropOf(survey);
  const { x: left, y: top, width, height } = areaAround([backdrop.bounds, ...rects.values()]);
  const html = `<!doctype html><style>
      body { margin: 0; font: 13px sans-serif }
      main, img, svg, p { position: absolute; margin: 0; box-sizing: border-box }
      p { overflow: hidden; padding: 1px 4px }
      header { padding: ${MARGIN}px }
      b { margin-right: 20px }
    </style>
    <header>${(survey.screenshot ? APP_LEGEND : LEGEND).map(([color, text]) => `<b style="color:${color}">■ ${text}</b>`).join('')}</header>
    <main style="left:${MARGIN - left}px;top:${MARGIN + LEGEND_SIZE.height - top}px">
      ${backdrop.html}${frames(survey).join('')}
      <svg style="left:${left}px;top:${top}px" width="${width}" height="${height}" viewBox="${left} ${top} ${width} ${height}">
        ${report.moves.map((move) => arrow(move, rects)).join('')}
      </svg>
    </main>`;
  const size = { width: width + 2 * MARGIN, height: height + 2 * MARGIN + LEGEND_SIZE.height };
  const scale = Math.min(page?.viewport.scale ?? 1, MAX_SIDE / Math.max(size.width, size.height));
  const map = await engine.open({ html }, { ...size, scale });
  try {
    return await map.toBuffer('png');
  } finally {
    map.close();
  }
}
