import { fileURLToPath } from 'node:url';
import type { Warning } from '../../render/index.js';

export function describeWarning({ message, file, line, element }: Warning): string {
  const place = [file?.startsWith('file:') ? fileURLToPath(file) : file, line].filter(Boolean).join(':');
  const where = [element, place].filter(Boolean).join(' at ');
  return `Warning: ${message}${where && ` (${where})`}`;
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const warning of warnings) console.error(describeWarning(warning));
}
