// Builds TV screens, and presses keys on them in Chromium.
import { build } from 'esbuild';

export const HEAD = `<!doctype html><style>body{margin:0} *{scrollbar-width:none}
  button,.tile{display:block;box-sizing:border-box;border:0;padding:0;flex:none;width:200px;height:100px}
  .row{display:flex;gap:20px;margin-bottom:20px}</style>`;
export const VIEWPORT = { width: 1280, height: 720 };

export const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
export const tiles = (name, count) => repeat(count, (index) => `<button id=${name}${index}></button>`);
export const row = (name, count, attributes = '') => `<div class=row ${attributes}>${tiles(name, count)}</div>`;
export const placed = (id, x, y, style = '') =>
  `<button id=${id} style="position:absolute;left:${x}px;top:${y}px;${style}"></button>`;

export async function bundle(entry, options = {}) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    globalName: 'Quoin',
    ...options,
  });
  return outputFiles[0].text;
}

/** `quoin/navigation` and `quoin/remote` as they are shipped, with their short names, as one script. */
export function builtLibrary() {
  const contents = "export * from './navigation.js'; export * from './remote.js';";
  return bundle(undefined, { entryPoints: [], stdin: { contents, resolveDir: 'dist' } });
}

const ARROWS = { L: 'ArrowLeft', R: 'ArrowRight', U: 'ArrowUp', D: 'ArrowDown' };
const FOCUSED = `(function inner(tree) {
  var active = tree.activeElement, below = active && (active.shadowRoot || active.contentDocument);
  return (below && inner(below)) || (active && active.id);
})(document) || '-'`;

/** A step is an arrow's letter, a key's name, or `!script`. It gives the id that has focus after each. */
export async function play(page, steps, evaluate = (script) => page.evaluate(script)) {
  const visited = [];
  for (const step of Array.isArray(steps) ? steps : steps.split(' ')) {
    if (step[0] === '!') await evaluate(`${step.slice(1)}; new Promise(function (done) { setTimeout(done, 160) })`);
    else await page.keyboard.press(ARROWS[step] ?? step);
    visited.push(await evaluate(FOCUSED));
  }
  return visited.join(' ');
}

const grid = row('a', 4) + row('b', 4) + row('c', 4);
const add = (html) => `!document.body.insertAdjacentHTML('beforeend', ${JSON.stringify(html)})`;
const dialog = (name, x, attributes = 'aria-modal=true') =>
  `<div id=${name} ${attributes} style="position:fixed;left:${x}px;top:400px;background:#eee">${row(name, 2)}</div>`;
const track = (
  style,
) => `<div id=clip style="overflow:hidden;width:640px;margin-left:220px"><div id=track class=row style="${style}">${tiles('t', 8)}</div></div>
  <script>track.addEventListener('focusin', function (e) { track.style.transform = 'translateX(' + -220 * e.target.id[1] + 'px)' })</script>`;

/** Name, markup, where focus starts, the steps, and where it is after each. These need no script. */
export const STILL_SCREENS = [
  [
    'columns',
    `<div style="columns:2;column-fill:auto;width:600px;height:200px">${tiles('a', 4)}</div>`,
    'a0',
    'D R U',
    'a1 a3 a2',
  ],
  [
    'an item that is split between columns',
    `<div style="columns:2;column-fill:auto;column-gap:20px;width:420px;height:200px">${tiles('a', 1)}<div id=split tabindex=0 class=tile style="height:200px"></div>${tiles('b', 1)}</div>`,
    'a0',
    'D D U U',
    'split b0 split a0',
  ],
  [
    'a scrim over each poster',
    `<div class=row>${repeat(2, (i) => `<div style="position:relative">${tiles(`a${i}`, 1)}<div style="position:absolute;inset:0;background:#0008"></div></div>`)}</div>`,
    'a00',
    'R',
    'a10',
  ],
  ['a modal without a backdrop', grid + dialog('m', 0), 'm0', 'U R R', 'm0 m1 m1'],
  ['a modal that is hidden', grid + dialog('m', 0, 'aria-modal=true hidden'), 'a0', 'D', 'b0'],
  ['a modal that is slid away', grid + dialog('m', 1300), 'a3', 'R D', 'a3 b3'],
  [
    'a long page under another screen',
    `${repeat(9, (i) => row(`r${i}`, 2))}<div style="position:fixed;inset:0;background:#fff">${placed('x', 0, 0)}</div>`,
    'x',
    'D',
    'x',
  ],
  ['a clear layer', `${grid}<div style="position:fixed;inset:0"></div>`, 'a0', 'R D', 'a1 b1'],
  ['a screen that takes no pointer', `<div style="pointer-events:none">${grid}</div>`, 'a0', 'R D', 'a1 b1'],
  ['a faded item', placed('a', 0, 0) + placed('x', 220, 0, 'opacity:0') + placed('b', 440, 0), 'a', 'R', 'b'],
  [
    'an item that a clip path hides',
    placed('a', 0, 0) + placed('x', 220, 0, 'clip-path:inset(50%)') + placed('b', 440, 0),
    'a',
    'R',
    'b',
  ],
  ['a link for screen readers', placed('x', -9999, 0) + grid, 'a0', 'L', 'a0'],
  [
    'a closed drawer',
    `<div style="position:relative;overflow:hidden">${grid}<div style="position:absolute;top:0;right:0;translate:100%">${tiles('x', 2)}</div></div>`,
    'a3',
    'R',
    'a3',
  ],
  [
    'a fixed item in a collapsed panel',
    `${placed('a', 0, 0)}<div style="height:0;overflow:hidden">${placed('b', 0, 200, 'position:fixed')}</div>`,
    'a',
    'D',
    'b',
  ],
  [
    'rows under a fixed header',
    `<div style="position:fixed;top:0;width:100%;height:250px;background:#000"></div><div style="padding-top:250px">${repeat(9, (i) => row(`r${i}`, 1))}</div>`,
    'r80',
    'U U U U U U',
    'r70 r60 r50 r40 r30 r20',
  ],
  ['a rail that remembers', row('a', 9, 'data-focus-group style=overflow:hidden') + row('b', 1), 'a7', 'D U', 'b0 a7'],
  [
    'a rail from right to left',
    `<div dir=rtl>${row('a', 9, 'style=overflow:auto')}</div>`,
    'a4',
    'L L L L R',
    'a5 a6 a7 a8 a7',
  ],
  [
    'vertical writing',
    `<div style="writing-mode:vertical-rl;width:500px;height:100px;overflow:auto">${tiles('a', 6)}</div>`,
    'a0',
    'L L L L R',
    'a1 a2 a3 a4 a3',
  ],
  [
    'a frame',
    `<div class=row>${tiles('a', 1)}<iframe style="width:500px" srcdoc="${HEAD}${row('f', 2)}"></iframe>${tiles('b', 1)}</div>`,
    'a0',
    'R R R L',
    'f0 f1 b0 f1',
  ],
  [
    'rules, defaults and blocks',
    `<button id=a data-focus-down=g></button><button id=x></button>${row('b', 3, 'id=g data-focus-group data-focus-default=b2 data-focus-block=up')}`,
    'a',
    'D U',
    'b2 b2',
  ],
];

export const CHANGING_SCREENS = [
  [
    'a modal that fades in late',
    `<style>@keyframes in { from { opacity: 0 } } #m { animation: in 1s 9s backwards }</style>${grid}`,
    'a0',
    [`${add(dialog('m', 0))}; m1.focus()`],
    'm1',
  ],
  [
    'a track that is moved by an offset',
    track('position:relative').replace(/transform = .*'px\)'/, "left = -220 * e.target.id[1] + 'px'"),
    't0',
    'R R R R L L',
    't1 t2 t3 t4 t3 t2',
  ],
  [
    'modals over modals',
    grid,
    'b2',
    [add(dialog('m', 0)), 'R', add(dialog('n', 600)), '!n.remove()', '!m.hidden = true'],
    'm0 m1 n0 m1 b2',
  ],
  ['a modal that fades out', grid, 'b2', [add(dialog('m', 0)), '!m.style.opacity = 0'], 'm0 b2'],
  [
    'a native dialog',
    `${grid}<dialog id=d>${row('m', 2)}</dialog>`,
    'b2',
    '!d.showModal() U R !d.close()',
    'm0 m0 m1 b2',
  ],
  [
    'a screen laid over the focus',
    grid,
    'b2',
    [add(`<div id=s style="position:fixed;inset:0;background:#fff">${placed('x', 0, 0)}</div>`), '!s.remove()'],
    'x b2',
  ],
  [
    'a new screen with autofocus',
    `<div id=app>${grid}</div>`,
    'a0',
    [`!app.innerHTML = '${tiles('x', 2)}<button id=y autofocus></button>'`],
    'y',
  ],
  [
    'a removed item of a group',
    row('a', 3, 'data-focus-group style=gap:90px') + row('b', 4),
    'a2',
    '!a2.remove()',
    'a1',
  ],
  ['an item that is moved', grid, 'a0', '!a0.parentNode.appendChild(a0) L', 'a0 a3'],
  ['a disabled item', row('a', 2), 'a0', '!a0.disabled=true', 'a1'],
  ['focus that is let go', grid, 'b1', '!b1.blur() !a3.remove()', '- -'],
  [
    'a sliding track',
    placed('menu', 0, 0) + track('transition:transform .1s'),
    't0',
    ['R', 'R', 'R', 'R', 'R', '!0', '!if (clip.scrollLeft) menu.focus()', 'L', 'L', 'L', 'L', 'L', '!0', 'L'],
    't1 t2 t3 t4 t5 t5 t5 t4 t3 t2 t1 t0 t0 menu',
  ],
  [
    'slots',
    `<div><template shadowrootmode=open><div style="display:flex"><slot></slot><button id=s style="width:99px"></button></div></template>${tiles('a', 2)}</div>`,
    'a0',
    'R R L',
    'a1 s a1',
  ],
  [
    'a mail field',
    `<div class=row>${tiles('a', 1)}<input id=f type=email class=tile></div>`,
    'f',
    'x y L L L',
    'f f f f a0',
  ],
  [
    'an editable element',
    `<div class=row><div id=f contenteditable class=tile>x</div>${tiles('a', 1)}</div>`,
    'f',
    'R R',
    'f a0',
  ],
  [
    'a large screen that a sheet changes',
    `<style id=s></style>${repeat(30, (i) => row(`r${i}x`, 5))}`,
    'r0x0',
    ['D', "!s.sheet.insertRule('.row:nth-of-type(3){flex-direction:row-reverse}')", 'D'],
    'r1x0 r1x0 r2x4',
  ],
];
