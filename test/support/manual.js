import { readdirSync, readFileSync } from 'node:fs';

export const DOCS = [
  'README.md',
  ...readdirSync('docs').flatMap((file) => (file.endsWith('.md') ? `docs/${file}` : [])),
];

/** The code of a doc's examples in these languages. */
export function examplesIn(doc, ...languages) {
  const blocks = [...readFileSync(doc, 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)];
  return blocks.filter(([, language]) => languages.includes(language)).map(([, , code]) => code);
}
