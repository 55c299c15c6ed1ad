import carried from '#carried';

/** Reads one of pdf.js's carried files. A PDF may name any. */
export async function readData(file) {
  const load = carried.files[`pdfjs/${file}`];
  if (!load) throw new Error(`pdf.js has no file ${file}`);
  return new Uint8Array(Buffer.from(load(), 'base64'));
}
