// What the recorder and the tests share about a recorded case.
export const CASE_VIEWPORT = { width: 400, height: 300 };

/** An `i` is a small atomic inline. A `b` has a background, without which Chromium gives the rects of its content. */
const SHEET =
  'body{margin:0;font:16px/20px Arial}p{margin:0}i{display:inline-block;width:20px;height:10px}b{background:gold}';

export const caseDocument = (body) => `<!doctype html><meta charset="utf-8"><style>${SHEET}</style><body>${body}`;

/** `x y width height` of each element in the body, with `+` between its fragments. It also runs in Chromium. */
export function describeBoxes(page = document) {
  const describe = ({ x, y, width, height }) => [x, y, width, height].map((px) => Math.round(px * 100) / 100).join(' ');
  return [...page.querySelectorAll('body :not(style, br, wbr, option)')]
    .map((element) => [...element.getClientRects()].map(describe).join(' + ') || 'none')
    .join('; ');
}

/** Rounded boxes of like pages may differ by this much. */
const TOLERANCE = 0.05;
const NUMBER = /-?[\d.]+/g;

/** The page's boxes as a list, in the recorded words wherever they are near enough to those. */
export function boxesBeside(page, recorded) {
  const wanted = recorded.match(NUMBER) ?? [];
  let index = 0;
  const forgive = (number) => (Math.abs(number - wanted[index++]) <= TOLERANCE ? wanted[index - 1] : number);
  return describeBoxes(page).replace(NUMBER, forgive).split('; ');
}
