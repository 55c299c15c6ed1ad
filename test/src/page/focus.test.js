import { describe, expect, test } from 'vitest';
import { open } from '../../support/page.js';

const place = (x, y, width = 50, height = 30) =>
  `position:absolute;left:${x}px;top:${y}px;width:${width}px;height:${height}px;`;
const link = (id, x, y, style = '', attributes = '') =>
  `<a id=${id} href=# ${attributes} style='${place(x, y)}${style}'></a>`;
const press = (page, keys, options) =>
  keys
    .split(' ')
    .map((key) => page.navigate(key, options).to?.id)
    .join(' ');
const ids = (elements) => elements.map(({ id }) => id);

async function focusedOn(id, html, options) {
  const page = await open(html, options);
  page.querySelector(`#${id}`).focus();
  return page;
}

describe('focus', () => {
  test('styles follow it, and the ring is drawn', async () => {
    const page = await open(`<style>p:focus-within{height:70px}</style><p>${link('a', 10, 10)}</p><b id=plain>`);
    const before = await page.toBuffer('raw');
    page.querySelector('#a').focus();
    page.querySelector('#plain').focus();
    expect([page.querySelector(':focus').id, page.querySelector('p').offsetHeight]).toEqual(['a', 70]);
    expect((await page.toBuffer('raw')).equals(before)).toBe(false);
    page.activeElement.blur();
    expect([page.activeElement.localName, page.querySelector(':focus-within')]).toEqual(['body', null]);
  });

  test('an element that is hidden loses it', async () => {
    const page = await focusedOn('a', '<button id=a></button>');
    page.activeElement.setAttribute('hidden', '');
    expect(page.activeElement.localName).toBe('body');
  });
});

describe('tab order', () => {
  const html = `<i id=zero tabindex=0></i><a id=minus href=# tabindex=-1></a><i id=two tabindex=2></i><i tabindex=x></i>
    <button id=invalid tabindex=x></button><i id=one tabindex=" 1px"></i><button disabled></button><i style=cursor:pointer></i>`;

  test('positive values come first, and an invalid one counts as absent', async () => {
    const page = await open(html);
    expect(press(page, 'forward forward forward forward forward backward')).toBe('one two zero invalid invalid zero');
  });

  test('it goes on in tree order from an element outside it', async () => {
    expect(press(await focusedOn('minus', html), 'forward')).toBe('two');
    expect(press(await focusedOn('minus', html), 'backward')).toBe('zero');
  });

  test('it goes into and out of frames from an element outside it', async () => {
    const page = await focusedOn(
      'minus',
      '<a id=minus href=# tabindex=-1></a><iframe srcdoc="<input id=inner><input id=last tabindex=-1>"></iframe><input id=after>',
    );
    const { to } = page.navigate('forward');
    expect(to.id).toBe('inner');
    to.parentElement.querySelector('#last').focus();
    expect(press(page, 'forward')).toBe('after');
  });

  test('a group of radio buttons is one stop', async () => {
    const page = await open(
      '<input type=radio name=r><input type=radio name=r id=on checked><input type=radio name=r><input id=next>',
    );
    expect(press(page, 'forward forward')).toBe('on next');
  });
});

describe('arrows', () => {
  test('hidden, disabled, inert and covered elements are skipped, and explained', async () => {
    const page = await focusedOn(
      'a',
      `${link('a', 0, 0)}${link('hidden', 60, 0, 'visibility:hidden')}<button id=disabled disabled style=${place(120, 0)}></button>
      ${link('inert', 180, 0, '', 'inert')}${link('covered', 240, 0)}<div style=${place(235, 0, 60, 40)}></div>${link('b', 300, 0)}`,
    );
    const [best, ...others] = page.explainNavigation('right').candidates;
    expect(best.score.distance).toBe(495);
    expect(others.map(({ rejected }) => rejected)).toEqual(['covered', 'hidden', 'disabled', 'inert']);
    expect(press(page, 'right')).toBe('b');
  });

  test('with nothing focused they pick autofocus, or else start from the edge', async () => {
    expect(press(await open(link('a', 0, 0) + link('b', 0, 100)), 'up')).toBe('b');
    expect(press(await open(link('a', 0, 0, '', 'autofocus') + link('b', 0, 100)), 'up')).toBe('a');
  });

  test('transforms count, and so does a pointer cursor', async () => {
    const html = `${link('a', 100, 0)}${link('b', 200, 0, 'translate:-200px')}<i id=c style=${place(0, 100)}cursor:pointer></i>`;
    expect(press(await focusedOn('a', html), 'right left down')).toBe('a b c');
  });

  test('a wrapped link is left from its last line when moving right', async () => {
    const word = (width) => `<i style="display:inline-block;width:${width}px;height:9px"></i>`;
    const html = `<p style="width:200px;line-height:30px">${word(150)}<a id=a href=#>${word(50)}${word(20)}</a>${word(20)}<a id=b href=#>b</a>`;
    expect(press(await focusedOn('a', html), 'right')).toBe('b');
  });

  test('a box that is split between columns is where it starts, as in Chromium', async () => {
    const block = (id, height) => `<a id=${id} href=# style="display:block;height:${height}px"></a>`;
    const html = `<div style="columns:2;column-fill:auto;width:400px;height:200px">${block('a', 100)}${block('split', 200)}${block('b', 100)}</div>`;
    expect(press(await focusedOn('a', html, { width: 800, height: 600 }), 'down down right up')).toBe(
      'split split b a',
    );
  });

  const list = `<div id=list style="position:relative;height:100px;overflow:auto">${link('a', 0, 0)}${link('b', 0, 130)}${link('c', 0, 400)}</div>${link('out', 0, 200)}`;

  test.each([1, 2])('at scale %d a scroller steps until a candidate shows, which is then brought in', async (scale) => {
    const page = await focusedOn('a', list, { scale });
    const element = page.querySelector('#list');
    expect(page.navigate('down')).toMatchObject({ outcome: 'scrolled', scrolls: [{ left: 0, top: 40 }] });
    const { to, scrolls } = page.navigate('down');
    expect([to.id, scrolls[0].element === element, element.scrollTop]).toEqual(['b', true, 60]);
  });

  test('the new element is centred on request', async () => {
    expect((await focusedOn('a', list)).navigate('forward', { scroll: 'center' }).scrolls[0].top).toBe(95);
  });

  test('only the chromium strategy cannot enter a scroller along its axis', async () => {
    const page = await focusedOn('out', list);
    expect(page.explainNavigation('up').candidates[0].rejected).toBe('within-scroller');
    expect(press(page, 'up', { strategy: 'aligned' })).toBe('a');
  });

  test('frames are searched in root coordinates', async () => {
    const frame = `<iframe id=frame style="${place(100, 100, 100, 150)}border:0" srcdoc="${link('upper', 0, 0)}${link('lower', 0, 100)}"></iframe>`;
    const page = await focusedOn('a', link('a', 0, 200) + frame + link('b', 300, 200));
    expect(press(page, 'right')).toBe('lower');
    expect(page.activeElement.id).toBe('frame');
    expect(press(page, 'right backward backward backward')).toBe('b lower upper a');
  });

  test('all that is below an inert element is skipped', async () => {
    expect(
      press(await focusedOn('a', `${link('a', 0, 0)}<div inert>${link('b', 100, 0)}</div>`), 'right forward'),
    ).toBe('a a');
  });

  test('a wrong key is named', async () => {
    const page = await open('');
    expect(() => page.navigate('north')).toThrow('not "north"');
    expect(page.navigate('down').outcome).toBe('none');
  });
});

test('the audit scrolls to what is far, finds what is not there to reach, and leaves the page as it was', async () => {
  const page = await focusedOn('a', link('a', 0, 0) + link('far', 0, 900) + link('lost', -200, 0));
  const { passed, unreachable, traps } = page.auditNavigation();
  expect([passed, ids(unreachable), traps]).toEqual([false, ['lost'], []]);
  expect([page.activeElement.id, page.scrollY]).toEqual(['a', 0]);
});
