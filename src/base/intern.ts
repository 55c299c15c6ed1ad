/** The same text as V8's one copy of it, which it compares with a literal by address. A property key is such a copy. */
export function interned<Text extends string>(text: Text): Text {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0] as Text;
}
