import zlib from 'node:zlib';

/** The checksum of PNG and ZIP. */
export function crc32(bytes: Buffer): number {
  if (zlib.crc32) return zlib.crc32(bytes);
  // Before Node 20.15, the only way to zlib's checksum is the trailer of a gzip file.
  const file = zlib.gzipSync(bytes, { level: 0 });
  return file.readUInt32LE(file.length - 8);
}
