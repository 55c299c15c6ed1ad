import { readdirSync, readFileSync } from 'node:fs';
import { assertDraws, assertFiniteBoxes } from './pages.js';
import { randomDeclaration, randomNumber } from './styles.js';

/** Every word in the source of a folder of the style engine, so that new properties and keywords are tried too. */
function wordsIn(...folders) {
  const files = folders.flatMap((folder) =>
    readdirSync(`src/style/${folder}`, { recursive: true })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => `src/style/${folder}/${file}`),
  );
  const words = files.flatMap((file) => readFileSync(file, 'utf8').match(/-?[a-z][a-zA-Z\d-]+/g));
  return [...new Set(words.map((word) => word.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)))].sort();
}

const INHERITED_KEYS = ['constructor', '__proto__', 'toString', 'valueOf'];
const VALUE_WORDS = [...wordsIn('grammar', 'properties'), ...INHERITED_KEYS];
const SELECTOR_WORDS = [...wordsIn('selectors'), ...INHERITED_KEYS];
const FUNCTIONS = (
  'calc min max clamp round mod pow sqrt log atan2 sign abs var env attr url rgb hsl oklch color color-mix light-dark ' +
  'linear-gradient conic-gradient image-set repeat minmax counter counters polygon path matrix3d rotate3d constructor'
).split(' ');
const MARKS = [
  ...',/*+-!;:()[]{}"\'\\#@&|<>=%.\0\n',
  ' + ',
  ' * ',
  ' / ',
  '/*',
  '\\0 ',
  '\\110000',
  '\ud800',
  '--a',
  'U+0-7F',
];
const UNITS = ['', '', 'px', '%', 'em', 'fr', 'deg', 'turn', 'x', 'lh', 'cqh', 'n', 'constructor'];
const PSEUDO_FUNCTIONS = 'is not where has nth-child nth-last-of-type lang dir'.split(' ');
const AT_RULES = [
  '@media (width>%){p{%}}',
  '@media % and (%:%){p{color:red}}',
  '@supports (%) or selector(%){p{%}}',
  '@container % (width<%){p{%}}',
  '@layer %{p{%}}',
  '@import % %;',
  '@namespace % %;',
  '@scope (%) to (%){p{%}}',
  '@font-face{font-family:f;src:local(Arimo),%;unicode-range:%;size-adjust:%;ascent-override:%;font-weight:%}',
  '@font-face{font-family:f;src:local(Arimo);size-adjust:#%;ascent-override:#%;line-gap-override:#%}',
  '@counter-style c{system:%;symbols:%;range:% %;pad:% "0";fallback:c}',
  '@counter-style c{system:additive;additive-symbols:# "a",# "b";pad:# "0";range:# infinite}',
  '@property --a{syntax:"<length>";inherits:false;initial-value:%}',
];
const BODY =
  '<ol style="font-family:f;list-style:c"><li class=a id=b lang=en>one<li><p>two <a href=x>three</a></p><input></ol>';

function token(random, depth = 3) {
  const kind = random.below(depth > 0 ? 8 : 6);
  if (kind < 2) return random.pick(VALUE_WORDS);
  if (kind < 5) return randomNumber(random, true) + random.pick(UNITS);
  if (kind < 6) return random.pick(MARKS);
  const parts = random.several(4, () => token(random, depth - 1));
  return `${random.pick(random.oneIn(4) ? VALUE_WORDS : FUNCTIONS)}(${parts.join(random.pick([',', ' ', ' * ', ' - ']))})`;
}

function declaration(random) {
  const value = () => random.several(3, () => token(random)).join(' ');
  if (random.oneIn(8)) return `--${random.pick('ab')}:${value()} var(--${random.pick('ab')})`;
  if (random.oneIn(3)) return `${random.pick(VALUE_WORDS)}:${value()}`;
  return randomDeclaration(random, false).replace(/[\w#.%-]+(?!.*:)/g, (word) =>
    random.oneIn(3) ? token(random) : word,
  );
}

function selector(random, depth = 2) {
  const part = () => {
    const kind = random.below(depth > 0 ? 10 : 7);
    if (kind < 3)
      return random.pick(['*', 'p', 'li', '.a', '#b', '&', ' ', '>', '+', '~', ',', '::before', '::marker']);
    if (kind < 5) return random.pick([':', '::']) + random.pick(SELECTOR_WORDS);
    if (kind < 6) return `[${random.pick(['class', '*|id'])}${random.pick(['', '~', '|', '^'])}=${token(random, 0)}]`;
    if (kind < 7) return random.pick(MARKS);
    const step = random.oneIn(2) ? `${randomNumber(random, true)}n+${randomNumber(random, true)} of ` : '';
    return `:${random.pick(PSEUDO_FUNCTIONS)}(${step}${selector(random, depth - 1)})`;
  };
  return part() + random.several(3, part).join('');
}

function rule(random) {
  if (random.oneIn(3))
    return random
      .pick(AT_RULES)
      .replace(/#%?|%/g, (mark) => (mark === '%' ? token(random, 1) : randomNumber(random, true) + mark.slice(1)));
  return `${selector(random)}{${declaration(random)};${random.oneIn(4) ? rule(random) : ''}}`;
}

/** Values, selectors and rules that are nearly right, or not at all. */
export const css = {
  make: (random) => ({
    sheets: [...random.several(4, () => rule(random)), ...random.several(12, () => `li,p{${declaration(random)}}`)],
    query: selector(random),
  }),

  async run({ sheets, query }, { engine }) {
    const html = sheets.map((sheet) => `<style>${sheet}</style>`).join('') + BODY;
    const page = await engine.open({ html }, { width: 120, height: 80 });
    try {
      assertFiniteBoxes(page);
      await assertDraws(page, 'raw');
      page.querySelectorAll(query);
    } finally {
      page.close();
    }
  },
};
