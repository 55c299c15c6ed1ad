// A page in the manner of Tailwind 4: a sheet of about 100 KB with layers, variables and nested variants.
import { workloads } from './workloads.mjs';

const HUES = { red: 25, amber: 70, lime: 130, teal: 180, sky: 235, indigo: 275, pink: 350, slate: 255 };
const SHADES = [50, 100, 200, 300, 400, 500, 600, 700, 800, 900];
const SPACED = {
  p: 'padding',
  px: 'padding-inline',
  py: 'padding-block',
  m: 'margin',
  mt: 'margin-top',
  gap: 'gap',
  w: 'width',
  h: 'height',
};

const colors = Object.entries(HUES).flatMap(([name, hue]) =>
  SHADES.map((shade) => [`${name}-${shade}`, `oklch(${99 - shade / 14}% 0.09 ${hue})`]),
);
const utilities = [
  ...Object.entries(SPACED).flatMap(([name, property]) =>
    Array.from({ length: 17 }, (_, step) => [`${name}-${step}`, `${property}:calc(var(--spacing)*${step})`]),
  ),
  ...colors.flatMap(([color]) =>
    Object.entries({ bg: 'background-color', text: 'color', border: 'border-color' }).map(([name, property]) => [
      `${name}-${color}`,
      `${property}:var(--color-${color})`,
    ]),
  ),
  ['flex', 'display:flex'],
  ['grid', 'display:grid'],
  ['grid-cols-3', 'grid-template-columns:repeat(3,minmax(0,1fr))'],
  ['items-center', 'align-items:center'],
  ['rounded', 'border-radius:.5rem'],
  ['border', 'border-width:1px'],
  ['font-bold', 'font-weight:700'],
  ['shadow', '--shadow:0 1px 3px 0 #0000001a,0 1px 2px -1px #0000001a;box-shadow:var(--ring),var(--shadow)'],
];
const variants = ([name, body]) =>
  `.${name}{${body}}.hover\\:${name}{&:hover{${body}}}.md\\:${name}{@media (width>=48rem){${body}}}.dark\\:${name}{.dark &{${body}}}`;

const SHEET = `@layer theme,base,utilities;@property --ring{syntax:"*";inherits:false;initial-value:0 0 #0000}
@layer theme{:root{--spacing:.25rem;${colors.map(([name, value]) => `--color-${name}:${value}`).join(';')}}}
@layer base{*,::before,::after{box-sizing:border-box;margin:0;padding:0;border:0 solid}html{line-height:1.5;font-family:'Liberation Sans'}}
@layer utilities{${utilities.map(variants).join('')}}`;

export const utilityPage = {
  width: 1024,
  height: 768,
  html(n) {
    const texts = workloads.invoice.html(n).match(/(?<=<\/td><td>)[^<]+/g);
    const card = (text, i) => {
      const hue = Object.keys(HUES)[(n + i) % 8];
      return `<article class="rounded border border-slate-200 p-4 shadow hover:bg-${hue}-50"><div class="flex items-center gap-2"><i class="w-8 h-8 rounded bg-${hue}-400"></i><b class="font-bold text-${hue}-900">Item ${n}-${i}</b></div><p class="mt-2 text-slate-700">${text}</p></article>`;
    };
    return `<!doctype html><style>${SHEET}</style><main class="grid md:grid-cols-3 gap-4 p-6">${texts.map(card).join('')}</main>`;
  },
};
