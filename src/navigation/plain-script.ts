// The entry of the build for Chromium 38. It first adds those built-ins that it uses and that the browser lacks.
import './old-built-ins.js';

export * from './index.js';

export * from './remote/index.js';
