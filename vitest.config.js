import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    // node-canvas is unsafe across threads. Files share a process so that the engine loads once.
    pool: 'forks',
    isolate: false,
    server: { deps: { external: [/dist\/(pdfjs|carried)\//] } },
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
