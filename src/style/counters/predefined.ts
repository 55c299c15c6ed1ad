import type { CounterStyleRule, WeightedSymbol } from './counter-style-rule.js';

type Definition = Omit<CounterStyleRule, 'name'>;

const run = (first: number, count: number): string[] =>
  Array.from({ length: count }, (_, i) => String.fromCodePoint(first + i));
const bullet = (symbol: string): Definition => ({ system: 'cyclic', symbols: [symbol], suffix: ' ' });
const letters = (symbols: Iterable<string>, suffix?: string): Definition => ({
  system: 'alphabetic',
  symbols: [...symbols],
  suffix,
});
const additive = (symbols: readonly WeightedSymbol[], most: number): Definition => ({
  system: 'additive',
  additive: symbols.toSorted((a, b) => b[0] - a[0]),
  ranges: [[1, most]],
});
/** Letters for 1 to 9, then 10 to 90, and so on. */
const byPlace = (symbols: Iterable<string>): WeightedSymbol[] =>
  [...symbols].map((symbol, i) => [((i % 9) + 1) * 10 ** Math.floor(i / 9), symbol]);
const ROMAN_WEIGHTS = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
const roman = (symbols: string): Definition =>
  additive(
    symbols.split(' ').map((symbol, i) => [ROMAN_WEIGHTS[i], symbol]),
    3999,
  );
/** `symbols` are the ten digits, then ten, a hundred and a thousand, and perhaps 10⁴ and 10⁸. */
const eastAsian = (symbols: string, minus: string, manner: string, suffix = '、'): Definition => ({
  system: `longhand ${manner}`,
  symbols: [...symbols],
  negative: [minus],
  suffix,
  ranges: [symbols.length > 13 ? [1 - 1e12, 1e12 - 1] : [-9999, 9999]],
  fallback: 'cjk-decimal',
});

const HEBREW = byPlace('אבגדהוזחטיכלמנסעפצקרשת');

// prettier-ignore
const ZEROS = {
  decimal: 0x30, 'arabic-indic': 0x660, persian: 0x6f0, urdu: 0x6f0, devanagari: 0x966, bengali: 0x9e6, gurmukhi: 0xa66,
  gujarati: 0xae6, oriya: 0xb66, tamil: 0xbe6, telugu: 0xc66, kannada: 0xce6, malayalam: 0xd66, thai: 0xe50, lao: 0xed0,
  tibetan: 0xf20, myanmar: 0x1040, khmer: 0x17e0, cambodian: 0x17e0, mongolian: 0x1810,
};

/** https://www.w3.org/TR/css-counter-styles-3/#predefined-counters */
export function predefinedStyles(): CounterStyleRule[] {
  const definitions: Record<string, Definition> = {
    ...Object.fromEntries(
      Object.entries(ZEROS).map(([name, zero]) => [name, { system: 'numeric', symbols: run(zero, 10) }]),
    ),
    'decimal-leading-zero': { system: 'extends', base: 'decimal', pad: [2, '0'] },
    'cjk-decimal': { system: 'numeric', symbols: [...'〇一二三四五六七八九'], suffix: '、', ranges: [[0, Infinity]] },
    disc: bullet('•'),
    circle: bullet('◦'),
    square: bullet('■'),
    'disclosure-open': bullet('▾'),
    'disclosure-closed': bullet('▸'),
    'lower-roman': roman('m cm d cd c xc l xl x ix v iv i'),
    'upper-roman': roman('M CM D CD C XC L XL X IX V IV I'),
    'lower-alpha': letters(run(0x61, 26)),
    'lower-latin': letters(run(0x61, 26)),
    'upper-alpha': letters(run(0x41, 26)),
    'upper-latin': letters(run(0x41, 26)),
    'lower-greek': letters(run(0x3b1, 25).filter((letter) => letter !== 'ς')),
    armenian: additive(byPlace(run(0x531, 36)), 9999),
    'upper-armenian': additive(byPlace(run(0x531, 36)), 9999),
    'lower-armenian': additive(byPlace(run(0x561, 36)), 9999),
    georgian: additive(byPlace('აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ'), 19999),
    hebrew: additive(
      [
        ...HEBREW,
        [15, 'טו'],
        [16, 'טז'],
        [17, 'יז'],
        [18, 'יח'],
        [19, 'יט'],
        ...HEBREW.slice(0, 10).map(([weight, letter]): WeightedSymbol => [weight * 1000, `${letter}׳`]),
      ],
      10999,
    ),
    hiragana: letters(
      'あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん',
      '、',
    ),
    katakana: letters(
      'アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン',
      '、',
    ),
    'hiragana-iroha': letters(
      'いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす',
      '、',
    ),
    'katakana-iroha': letters(
      'イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス',
      '、',
    ),
    'japanese-informal': eastAsian('〇一二三四五六七八九十百千', 'マイナス', 'without-ones'),
    'japanese-formal': eastAsian('零壱弐参四伍六七八九拾百阡', 'マイナス', 'whole'),
    'korean-hangul-formal': eastAsian('영일이삼사오육칠팔구십백천만억', '마이너스 ', 'whole', ', '),
    'korean-hanja-informal': eastAsian('零一二三四五六七八九十百千萬億', '마이너스 ', 'without-ones', ', '),
    'korean-hanja-formal': eastAsian('零壹貳參四五六七八九拾百仟萬億', '마이너스 ', 'whole', ', '),
    'simp-chinese-informal': eastAsian('零一二三四五六七八九十百千万亿', '负', 'chinese-informal'),
    'simp-chinese-formal': eastAsian('零壹贰叁肆伍陆柒捌玖拾佰仟万亿', '负', 'chinese'),
    'trad-chinese-informal': eastAsian('零一二三四五六七八九十百千萬億', '負', 'chinese-informal'),
    'trad-chinese-formal': eastAsian('零壹貳參肆伍陸柒捌玖拾佰仟萬億', '負', 'chinese'),
    'cjk-ideographic': { system: 'extends', base: 'trad-chinese-informal' },
    'cjk-earthly-branch': {
      system: 'fixed',
      symbols: [...'子丑寅卯辰巳午未申酉戌亥'],
      suffix: '、',
      fallback: 'cjk-decimal',
    },
    'cjk-heavenly-stem': {
      system: 'fixed',
      symbols: [...'甲乙丙丁戊己庚辛壬癸'],
      suffix: '、',
      fallback: 'cjk-decimal',
    },
  };
  return Object.entries(definitions).map(([name, definition]) => ({ name, ...definition }));
}
