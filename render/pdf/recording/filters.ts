// pdf.js hands soft masks and transfer functions to a canvas as SVG filters. Here a filter is a
// string that spells itself out, and is applied to the pixels of one region when that is replayed.

type Table = Uint8Array | null | undefined;

const spell = (name: string, ...tables: Table[]): string =>
  [name, ...tables.map((table) => (table ? Buffer.from(table).toString('base64') : ''))].join(' ');

/** The `FilterFactory` of pdf.js. */
export class FilterFactory {
  addFilter(tables: Table[] | null): string {
    if (!tables) return 'none';
    const [red, green = red, blue = red] = tables;
    return spell('transfer', red, green, blue);
  }

  addAlphaFilter(table: Table): string {
    return spell('alpha', table);
  }

  addLuminosityFilter(table: Table): string {
    return spell('luminosity', table);
  }

  addKnockoutFilter(alpha: number): string {
    const scaled = Uint8Array.from({ length: 256 }, (_, level) => level && Math.min(255, Math.round(level / alpha)));
    return spell('alpha', scaled);
  }

  destroy(): void {}
}

/** Whether the filter can put ink where its input has none. */
export function inksEverywhere(filter: string): boolean {
  const [name, table] = filter.split(' ');
  return (name === 'alpha' || name === 'luminosity') && Buffer.from(table, 'base64')[0] > 0;
}

export function applyFilter(filter: string, pixels: Uint8ClampedArray): void {
  const [name, ...spelled] = filter.split(' ');
  const tables = spelled.map((table) =>
    table ? Buffer.from(table, 'base64') : Uint8Array.from({ length: 256 }, (_, level) => level),
  );
  for (let at = 0; at < pixels.length; at += 4) {
    if (name === 'luminosity') {
      pixels[at + 3] = tables[0][Math.round(0.3 * pixels[at] + 0.59 * pixels[at + 1] + 0.11 * pixels[at + 2])];
    } else if (name === 'alpha') {
      pixels[at + 3] = tables[0][pixels[at + 3]];
    } else if (name === 'transfer') {
      for (let channel = 0; channel < 3; channel++) pixels[at + channel] = tables[channel][pixels[at + channel]];
    } else {
      // The one filter that pdf.js writes itself: `grayscale(1)`.
      pixels.fill(0.2126 * pixels[at] + 0.7152 * pixels[at + 1] + 0.0722 * pixels[at + 2], at, at + 3);
    }
  }
}
