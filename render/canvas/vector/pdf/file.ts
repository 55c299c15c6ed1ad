// The container of a PDF: numbered objects, and the table that finds them. ISO 32000-1, section 7.5.
import { deflateSync } from 'node:zlib';
import { contentKey } from '../../../resources/content-key.js';

/** As in `12 0 R`. */
export type Reference = string;

/** The higher levels take twice as long over a page of text, to save a twentieth of it. */
const DEFLATE_LEVEL = 4;
/** A reader inflates a whole object stream to get at any object in it. */
const OBJECTS_PER_STREAM = 200;
const XREF_ROW_BYTES = 7;

/** Its offset in the file, or its object stream's number and its index there. */
type Location = number | readonly [stream: number, index: number];

export const numberOf = (reference: Reference): number => Number.parseInt(reference);

/** Objects are written as they come. All text is Latin-1: one character for each byte. */
export class PdfFile {
  private readonly parts: Uint8Array[] = [];
  private length = 0;
  private readonly locations: Location[] = [0];
  private packed: { readonly number: number; readonly body: string }[] = [];

  constructor() {
    this.write('%PDF-1.7\n%\xe2\xe3\xcf\xd3\n');
  }

  /** A reference to an object that must be set later. */
  reserve(): Reference {
    return `${this.locations.push(0) - 1} 0 R`;
  }

  add(body: string, reference = this.reserve()): Reference {
    this.locations[numberOf(reference)] = this.length;
    this.write(`${numberOf(reference)} 0 obj\n${body}\nendobj\n`);
    return reference;
  }

  /** As `add`, for objects that come by the thousand: they are deflated together. */
  addPacked(body: string, reference = this.reserve()): Reference {
    if (this.packed.push({ number: numberOf(reference), body }) === OBJECTS_PER_STREAM) this.writePacked();
    return reference;
  }

  addStream(entries: string, data: string | Uint8Array, reference?: Reference): Reference {
    const bytes = deflateSync(typeof data === 'string' ? Buffer.from(data, 'latin1') : data, { level: DEFLATE_LEVEL });
    return this.addRawStream(`${entries}/Filter/FlateDecode`, bytes, reference);
  }

  addRawStream(entries: string, bytes: Uint8Array, reference = this.reserve()): Reference {
    this.locations[numberOf(reference)] = this.length;
    this.write(`${numberOf(reference)} 0 obj\n<<${entries}/Length ${bytes.length}>>\nstream\n`);
    this.write(bytes);
    this.write('\nendstream\nendobj\n');
    return reference;
  }

  /** The trailer's entry that names the file by what it holds so far. */
  identifier(): string {
    const id = Buffer.from(contentKey(Buffer.concat(this.parts)), 'base64').toString('hex', 0, 16);
    return `/ID[<${id}><${id}>]`;
  }

  /** The table is a plain one where it can be, which the simplest readers need. */
  finish(trailer: string): Buffer {
    this.writePacked();
    const start = this.length;
    if (this.locations.every((location) => typeof location === 'number')) this.writeTable(trailer);
    else this.writeTableAsStream(trailer);
    this.write(`startxref\n${start}\n%%EOF\n`);
    return Buffer.concat(this.parts);
  }

  private write(data: string | Uint8Array): void {
    this.parts.push(typeof data === 'string' ? Buffer.from(data, 'latin1') : data);
    this.length += data.length;
  }

  private writePacked(): void {
    if (this.packed.length === 0) return;
    const reference = this.reserve();
    let [index, bodies] = ['', ''];
    this.packed.forEach(({ number, body }, i) => {
      this.locations[number] = [numberOf(reference), i];
      index += `${number} ${bodies.length} `;
      bodies += `${body}\n`;
    });
    this.addStream(`/Type/ObjStm/N ${this.packed.length}/First ${index.length}`, index + bodies, reference);
    this.packed = [];
  }

  private writeTable(trailer: string): void {
    const { length } = this.locations;
    const rows = this.locations.slice(1).map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`);
    this.write(`xref\n0 ${length}\n0000000000 65535 f \n${rows.join('')}trailer\n<</Size ${length}${trailer}>>\n`);
  }

  private writeTableAsStream(trailer: string): void {
    const { locations } = this;
    const reference = this.reserve();
    locations[numberOf(reference)] = this.length;
    const rows = Buffer.alloc(XREF_ROW_BYTES * locations.length);
    locations.forEach((location, number) => {
      const [type, place, index] =
        typeof location !== 'number' ? [2, ...location] : number === 0 ? [0, 0, 0xffff] : [1, location, 0];
      rows.writeUInt16BE(index, rows.writeUInt32BE(place, rows.writeUInt8(type, XREF_ROW_BYTES * number)));
    });
    this.addStream(`/Type/XRef/W[1 4 2]/Size ${locations.length}${trailer}`, rows, reference);
  }
}
