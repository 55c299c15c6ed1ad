import { expect, test } from 'vitest';
import { decodeCss, decodeHtml, decodeText } from '../../../render/resources/decode-text.js';

const bytes = (text) => Buffer.from(text, 'latin1');

test.each([
  ['UTF-8', Buffer.from('<p>é€')],
  ['UTF-8 with its mark', Buffer.from('\ufeff<p>é€')],
  ['UTF-16LE', Buffer.from('\ufeff<p>é€', 'utf16le')],
  ['UTF-16BE', Buffer.from('\ufeff<p>é€', 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from('<p>é€', 'utf16le')],
  ['Windows-1252', bytes('<p>\xe9\x80')],
])('%s', (_, saved) => {
  expect([decodeHtml(saved).text, decodeText(saved).text]).toEqual(['<p>é€', '<p>é€']);
});

test.each([
  '<meta charset=Shift_JIS>',
  '<!-- <meta charset=utf-8> --><META CONTENT="text/html; charset=sjis" HTTP-EQUIV=Content-Type>',
])('%s', (meta) => {
  expect(decodeHtml(bytes(`${meta}\x93\xfa\x96\x7b`))).toEqual({ text: `${meta}日本`, encoding: 'shift_jis' });
});

test('a Content-Type beats a meta element', () => {
  expect(decodeHtml(Buffer.from('<meta charset=latin1>é'), 'text/html; charset=utf-8').text).toMatch(/>é$/);
});

test('a sheet takes its own label, or else that of its page', () => {
  expect(decodeCss(bytes('@charset "koi8-r";\xc1'), undefined, 'shift_jis').text.at(-1)).toBe('а');
  expect(decodeCss(bytes('\x93\xfa'), undefined, 'shift_jis').text).toBe('日');
});

test('doubts are named', () => {
  expect(decodeHtml(bytes('<meta charset=utf-8>\xe9')).problem).toMatch('not valid utf-8');
  expect(decodeHtml(bytes('<meta charset=klingon>')).problem).toMatch('"klingon" is unknown');
});
