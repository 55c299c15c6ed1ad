// These libraries unpack tables or load modules as they start, which many pages never need. Here they wait until then.
import { readFileSync } from 'node:fs';
import { replaceOnce } from './replace-once.mjs';

const ENTITY_TABLES = ['Keys', 'Buckets', 'SlotMidOff', 'LengthBits', 'Middles', 'SlotValue', 'Values'];
const unpackedEntities = ENTITY_TABLES.map((name) => `${name[0].toLowerCase()}${name.slice(1)}: html${name}`).join();

const PATCHES = [
  [
    /entities.dist.decode\.js$/,
    [/const htmlDecode = .*/, `const unpack = () => ({ ${unpackedEntities} } = initDecodeData(htmlDecodeData));`],
    ...ENTITY_TABLES.map((name) => [new RegExp(`const html${name} = .*`), `let html${name};`]),
    [/super\.startEntity\(decodeMode\);/, '$& if (!htmlKeys) unpack();'],
    // parse5 takes only that class. These would not unpack, so an import of one must fail the build.
    ...['decodeHTML(', 'decodeHTMLAttribute(', 'decodeHTMLStrict('].map((name) => [
      `export function ${name}`,
      `function ${name}`,
    ]),
  ],
  [
    /linebreak.src.linebreaker\.js$/,
    [
      'const classTrie = new UnicodeTrie(data);',
      'let classTrie = { get: (codePoint) => (classTrie = new UnicodeTrie(data)).get(codePoint) };',
    ],
  ],
  [
    /commander.lib.command\.js$/,
    [
      "const childProcess = require('node:child_process');",
      "const childProcess = { spawn: (...words) => require('node:child_process').spawn(...words) };",
    ],
  ],
];

export const lazyTablesPlugin = {
  name: 'unpack tables when they are needed',
  setup(bundler) {
    for (const [filter, ...patches] of PATCHES)
      bundler.onLoad({ filter }, ({ path }) => ({ contents: patches.reduce(replaceOnce, readFileSync(path, 'utf8')) }));
  },
};
