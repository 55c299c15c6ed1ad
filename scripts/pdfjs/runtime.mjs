// What pdf.js expects of its surroundings. The build binds these names within the bundle, so the process gains no global.

/** Filled in by render/pdf/pdfjs/load.ts. */
export const host = {};

let Path2D, DOMMatrix;
export function lendClasses(classes) {
  ({ Path2D, DOMMatrix } = classes);
}

const ignore = () => {};
const warn = (text) => host.warn?.(String(text).replace(/^Warning: /, ''));
const console = { warn, error: warn, info: ignore, log: ignore };
const navigator = { platform: '', userAgent: '', language: 'en-US' };

// The rest are built-ins that Node 20 lacks.

function withResolvers() {
  const settlers = {};
  const promise = new Promise((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  return { promise, ...settlers };
}

const tryCalling = (work, ...operands) => new Promise((resolve) => resolve(work(...operands)));
const sum = (numbers) => [...numbers].reduce((total, number) => total + number, 0);
const parseUrl = (url, base) => (URL.canParse(url, base) ? new URL(url, base) : null);
const fromBase64 = (text) => new Uint8Array(Buffer.from(text, 'base64'));

/** Each takes first what the method was called on. */
export const newMethods = {
  getOrInsert: (map, key, value) => newMethods.getOrInsertComputed(map, key, () => value),
  getOrInsertComputed(map, key, compute) {
    if (map && !map.has(key)) map.set(key, compute(key));
    return map?.get(key);
  },
  intersection: (set, other) => new Set([...set].filter((item) => other.has(item))),
  toBase64: (bytes) => Buffer.from(bytes).toString('base64'),
  toHex: (bytes) => bytes && Buffer.from(bytes).toString('hex'),
  transferToFixedLength: (buffer, length) => buffer.slice(0, length),
};

export {
  console,
  DOMMatrix,
  navigator,
  Path2D,
  fromBase64 as 'Uint8Array.fromBase64',
  parseUrl as 'URL.parse',
  sum as 'Math.sumPrecise',
  tryCalling as 'Promise.try',
  withResolvers as 'Promise.withResolvers',
};
