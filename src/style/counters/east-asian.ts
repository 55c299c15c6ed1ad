// https://www.w3.org/TR/css-counter-styles-3/#complex-cjk

const MYRIAD = 10_000;
/** The symbols are the ten digits, then ten, a hundred and a thousand, and then any powers of a myriad. */
const TEN = 10;
const FIRST_POWER = 13;

function spellGroup(value: number, symbols: readonly string[], system: string): string {
  const digits = [...String(value)].map(Number);
  const spelled = digits.map((digit, index) => {
    const place = digits.length - 1 - index;
    if (digit === 0) return system.includes('chinese') && digits[index + 1] > 0 ? symbols[0] : '';
    const dropsOne = system.endsWith('without-ones') || (system.endsWith('informal') && value < 20);
    return place === 0 ? symbols[digit] : (digit === 1 && dropsOne ? '' : symbols[digit]) + symbols[TEN + place - 1];
  });
  return spelled.join('');
}

export function spellInLonghand(value: number, symbols: readonly string[], system: string): string {
  if (value === 0) return symbols[0];
  const isChinese = system.includes('chinese');
  const parts: string[] = [];
  for (let rest = value, power = 0; rest > 0; rest = Math.floor(rest / MYRIAD), power++) {
    const group = rest % MYRIAD;
    if (group === 0) continue;
    const isImplied = power > 0 && group === 1 && system.endsWith('without-ones');
    parts.unshift(
      (isChinese && rest >= MYRIAD && group < 1000 ? symbols[0] : '') +
        (isImplied ? '' : spellGroup(group, symbols, system)) +
        (power > 0 ? symbols[FIRST_POWER + power - 1] : ''),
    );
  }
  return parts.join(isChinese ? '' : ' ');
}
