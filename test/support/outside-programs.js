// Some tests check Quoin against other programs. Where those cannot be had, `npm test` runs the rest and says so.
import { readdirSync, readFileSync } from 'node:fs';
import { ensureSystemPackages } from '../../scripts/system-packages.mjs';

/** By Debian package, what marks a test file that needs it. */
const MARKS = {
  ...(!process.env.CHROMIUM && { chromium: /support\/chromium\.js/ }),
  'fonts-urw-base35': /fonts-urw-base35/,
  'poppler-utils': /poppler-utils|installPoppler/,
  'redis-server': /startRedis/,
  unzip: /'unzip'/,
};

/** With `ALL_TESTS` set, as in CI, a program that cannot be had is a failure. */
export function testFilesToLeaveOut() {
  const files = readdirSync('test', { recursive: true }).filter((file) => file.endsWith('.test.js'));
  return Object.entries(MARKS).flatMap(([name, mark]) => {
    const needy = files.map((file) => `test/${file}`).filter((file) => mark.test(readFileSync(file, 'utf8')));
    try {
      if (needy.length > 0) ensureSystemPackages([name]);
      return [];
    } catch (error) {
      if (process.env.ALL_TESTS) throw error;
      console.error(`!! Left out, for lack of ${name}: ${needy.join(', ')}. ${error.message}`);
      return needy;
    }
  });
}
