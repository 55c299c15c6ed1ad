const [SHORT, LONG] = [3, 4];
const SAMPLE_FORMATS = { Uint: 1, Int: 2, Float: 3 };

/**
 * An uncompressed TIFF. A page is `{ width, height, bands, samples, tags }`: `samples` is a typed array, and `tags`
 * has lists of numbers by tag, which replace the usual ones.
 */
export function makeTiff(...pages) {
  const parts = [Buffer.from('II*\0\0\0\0\0', 'latin1')];
  const append = (bytes) => {
    const offset = parts.reduce((sum, { length }) => sum + length, 0);
    parts.push(bytes);
    return offset;
  };
  let link = parts[0].subarray(4);
  for (const { width, height, bands = 1, samples, tags } of pages) {
    const format = SAMPLE_FORMATS[/^\D+/.exec(samples.constructor.name)];
    const fields = Object.entries({
      ...{ 256: [width], 257: [height], 258: Array(bands).fill(8 * samples.BYTES_PER_ELEMENT), 259: [1] },
      ...{ 262: [bands < 3 ? 1 : 2], 273: [append(Buffer.from(samples.buffer))], 277: [bands], 278: [height] },
      ...{ 279: [samples.byteLength], 339: Array(bands).fill(format), ...tags },
    });
    const directory = Buffer.alloc(2 + 12 * fields.length + 4);
    directory.writeUInt16LE(fields.length);
    fields.forEach(([tag, values], index) => {
      const [entry, isLong] = [directory.subarray(2 + 12 * index), ['254', '273', '279'].includes(tag)];
      const bytes = Buffer.from((isLong ? Uint32Array : Uint16Array).from(values).buffer);
      entry.writeUInt16LE(Number(tag));
      entry.writeUInt16LE(isLong ? LONG : SHORT, 2);
      entry.writeUInt32LE(values.length, 4);
      if (bytes.length > 4) entry.writeUInt32LE(append(bytes), 8);
      else bytes.copy(entry, 8);
    });
    link.writeUInt32LE(append(directory));
    link = directory.subarray(-4);
  }
  return Buffer.concat(parts);
}
