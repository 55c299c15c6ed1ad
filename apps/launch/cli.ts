#!/usr/bin/env node
import { optimizeLater } from './late-optimizing.js';
import { launch } from './launch.js';

const { program, storeCode } = launch();
const optimizeAsUsual = ['render', 'print'].includes(process.argv[2]) ? optimizeLater() : undefined;
void program.commandLine(() => {
  // V8 takes stored code only under the flags that it was stored with.
  optimizeAsUsual?.();
  storeCode();
  // Once all is written, there is no need to take the heap apart.
  process.once('beforeExit', () => process.exit());
});
