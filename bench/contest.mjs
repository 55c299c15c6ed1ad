import { mkdirSync, writeFileSync } from 'node:fs';
import { turns } from './choices.mjs';
import { takeTurns } from './timing.mjs';

const { PICTURES } = process.env;

/**
 * Has Quoin and its peers turn the same HTML into bytes, with new text in every round, and gives the row of a table.
 * `$PICTURES` names a folder for what each made last.
 */
export async function contest({ name, html, extension, usualTurns }, renderers) {
  const { warmUp, rounds } = turns(usualTurns);
  const pages = Array.from({ length: warmUp + rounds }, (_, round) => html(round));
  const contenders = Object.entries(renderers).map(([who, render]) => [who, (round) => render(pages[round])]);
  const results = await takeTurns(Object.fromEntries(contenders), { warmUp, rounds });
  if (PICTURES) {
    mkdirSync(PICTURES, { recursive: true });
    for (const [who, { value }] of Object.entries(results))
      writeFileSync(`${PICTURES}/${name}-${who.toLowerCase()}.${extension}`, value);
  }
  const { Quoin, ...peers } = results;
  const [fastest, { ms }] = Object.entries(peers).sort(([, a], [, b]) => a.ms - b.ms)[0];
  return {
    workload: name,
    ...Object.fromEntries(Object.entries(results).map(([who, result]) => [who, result.ms])),
    'fastest peer': fastest,
    '÷ that peer': Quoin.ms / ms,
    "size ÷ Takumi's": peers.Takumi && Quoin.value.length / peers.Takumi.value.length,
  };
}
