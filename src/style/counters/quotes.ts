import type { ComputedStyle } from '../computed-style.js';

/** The outer pair and the inner pair, with the languages that use them (Unicode CLDR's delimiters). */
const MARKS: Record<string, string> = {
  '„“‚‘': 'de cs sk sl et is',
  '„“„“': 'bg lt',
  '«»«»': 'fr',
  '«»“”': 'it el ca pt-pt',
  '«»„“': 'ru uk be',
  '«»‘’': 'nb nn no',
  '«»‹›': 'fa fr-ch am',
  '„”«»': 'pl',
  '„”»«': 'hu',
  '„“«»': 'ro',
  '””’’': 'sv fi he',
  '”“’‘': 'ar ur',
  '‘’‘’': 'nl',
  '「」『』': 'ja zh-hant zh-tw zh-hk',
};
const BY_LANGUAGE = new Map(
  Object.entries(MARKS).flatMap(([marks, languages]) => languages.split(' ').map((language) => [language, marks])),
);

/** Pairs of opening and closing marks, outermost first. */
export function quotesOf(quotes: ComputedStyle['quotes'], language: string): readonly (readonly [string, string])[] {
  if (quotes !== 'auto') return quotes;
  const [primary, region] = language.split('-');
  const marks = BY_LANGUAGE.get(`${primary}-${region}`) ?? BY_LANGUAGE.get(primary) ?? '“”‘’';
  return [
    [marks[0], marks[1]],
    [marks[2], marks[3]],
  ];
}
