// The container of a PDF: numbered objects, and the table that finds them. ISO 32000-1, section 7.5.
import { deflateSync } from 'node:zlib';

export class PdfFile {
  private readonly objects: Buffer[][] = [];

  /** A reference to an object that `set` fills in later. */
  reserve(): string {
    return `${this.objects.push([])} 0 R`;
  }

  set(reference: string, ...body: (string | Uint8Array)[]): string {
    this.objects[Number.parseInt(reference) - 1] = body.map((part) => Buffer.from(part));
    return reference;
  }

  add(body: string): string {
    return this.set(this.reserve(), body);
  }

  /** Deflated, unless the entries name a filter. */
  addStream(entries: string, data: string | Uint8Array): string {
    const isEncoded = entries.includes('/Filter');
    const bytes = isEncoded ? data : deflateSync(data);
    return this.set(
      this.reserve(),
      `<<${entries}${isEncoded ? '' : '/Filter/FlateDecode'}/Length ${bytes.length}>>\nstream\n`,
      bytes,
      '\nendstream',
    );
  }

  toBuffer(catalog: string): Buffer {
    const parts = [Buffer.from('%PDF-1.7\n%\xe2\xe3\xcf\xd3\n', 'latin1')];
    let offset = parts[0].length;
    let table = `xref\n0 ${this.objects.length + 1}\n0000000000 65535 f \n`;
    this.objects.forEach((body, i) => {
      table += `${String(offset).padStart(10, '0')} 00000 n \n`;
      const object = Buffer.concat([Buffer.from(`${i + 1} 0 obj\n`), ...body, Buffer.from('\nendobj\n')]);
      parts.push(object);
      offset += object.length;
    });
    parts.push(
      Buffer.from(
        `${table}trailer\n<</Size ${this.objects.length + 1}/Root ${catalog}>>\nstartxref\n${offset}\n%%EOF\n`,
      ),
    );
    return Buffer.concat(parts);
  }
}
