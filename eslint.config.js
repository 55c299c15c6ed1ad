import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The rooms of `src`, earliest first. Each may import only those before it. */
const STAGES = ['base', 'geometry', 'dom', 'style', 'text', 'layout', 'layers', 'svg', 'paint', 'navigation', 'page'];

/** The rooms of `apps`, and the others that each may import. `cli` and `launch` may import them all. */
const APPS = {
  reports: [],
  inspector: ['reports'],
  jobs: ['reports'],
  server: ['reports', 'jobs'],
  worker: ['reports', 'jobs'],
};

const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});
const rooms = (names, message) => ({ regex: `^(\\.\\./)+(${names.join('|')})/`, message });
const MACHINE = {
  regex: '^(node:|canvas$|sharp$|pdfjs-dist)',
  message: 'src is pure: no native module, file system or network.',
};

function closedTo(stage) {
  if (stage === 'navigation') return STAGES.filter((room) => !['base', 'geometry', stage].includes(room));
  return STAGES.slice(STAGES.indexOf(stage) + 1);
}

function appsClosedTo(app) {
  return ['cli', 'launch', ...Object.keys(APPS)].filter((room) => room !== app && !APPS[app].includes(room));
}

export default typescript.config(
  { ignores: ['dist', 'bench/node_modules'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['{src,render,apps}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  // AssemblyScript has integers of 64 bits.
  { files: ['render/kernels/assembly/*.ts'], rules: { 'no-loss-of-precision': 'off' } },
  forbid('render/**', rooms(['apps'], 'Imports point one way: apps → render → src.')),
  Object.keys(APPS).map((app) =>
    forbid(`apps/${app}/**`, rooms(appsClosedTo(app), 'Imports point one way: cli → services → jobs → reports.')),
  ),
  STAGES.map((stage) =>
    forbid(`src/${stage}/**`, MACHINE, rooms([...closedTo(stage), 'render', 'apps'], 'Import only earlier stages.')),
  ),
);
