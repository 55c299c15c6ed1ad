import { defineConfig } from 'vitest/config';
import { testFilesToLeaveOut } from './test/support/outside-programs.js';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    exclude: testFilesToLeaveOut(),
    // node-canvas is unsafe across threads. Files share a process so that the engine loads once.
    pool: 'forks',
    isolate: false,
    server: { deps: { external: [/dist\/(pdfjs|carried)\//] } },
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
