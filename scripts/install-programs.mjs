// Usage: node scripts/install-programs.mjs DEBIAN-PACKAGE …
import { ensureSystemPackages } from './system-packages.mjs';

ensureSystemPackages(process.argv.slice(2));
