// Every file that Quoin reads at run time, by the name that `carriedFile` takes. A name that ends in a slash is a folder.
const FAMILIES = ['Arimo', 'Cousine', 'Tinos'];
const FACES = ['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'];

const fonts = FAMILIES.flatMap((family) =>
  FACES.map((face) => [
    `fonts/${family}_${face}.ttf`,
    `node_modules/@expo-google-fonts/${family.toLowerCase()}/${face}/${family}_${face}.ttf`,
  ]),
);

const tailwind = ['index', 'preflight', 'theme', 'utilities'].map((sheet) => [
  `tailwind/${sheet}.css`,
  `node_modules/tailwindcss/${sheet}.css`,
]);

export const CARRIED_FILES = {
  ...Object.fromEntries([...fonts, ...tailwind]),
  'harfbuzz.wasm': 'node_modules/harfbuzzjs/dist/harfbuzz.wasm',
  'hyphenation/': { folder: 'node_modules/hyphenopoly/patterns', without: /en-test|de-x-syllable/ },
  'openseadragon.js': 'node_modules/openseadragon/build/openseadragon/openseadragon.min.js',
  'pdfjs/cmaps/': 'node_modules/pdfjs-dist/cmaps',
  'pdfjs/standard_fonts/': 'node_modules/pdfjs-dist/standard_fonts',
  // Of the rest, scripts never run, ICC profiles need a browser's requests, and Node always has WebAssembly.
  'pdfjs/wasm/': { folder: 'node_modules/pdfjs-dist/wasm', without: /quickjs|qcms|nowasm/i },
  'playground.html': 'apps/server/playground/client/page.html',
};
