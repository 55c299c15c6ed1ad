// https://iiif.io/api/presentation/3.0/
import { existsSync } from 'node:fs';
import path from 'node:path';
import { QuoinError } from '../../../src/base/errors.js';
import type { Size } from '../../../src/geometry/rect.js';
import { checkArgument } from '../../base/check-argument.js';
import { extensionOf, json, largestWholeSize } from '../layouts.js';
import { tileSettings } from '../options.js';
import { idWithSuffix, pageSuffix } from '../page-ranges.js';
import type { TileOptions } from '../tile.js';
import { wholeFileWriter } from './files.js';

/** Follows the name of the output, in its path and in its URL. */
export const MANIFEST_ENDING = '.manifest.json';

type Page = Size & { readonly page: number };

export function checkManifestOptions({ manifest, label, layout, id = '' }: TileOptions): void {
  checkArgument(manifest || label === undefined, 'Only a manifest has a label');
  if (!manifest) return;
  checkArgument(layout === 'iiif', 'Only the iiif layout has a manifest');
  checkArgument(/^https?:\/\//i.test(id), 'A manifest needs an id: the URL at which the output will be served');
}

export function manifestOf(name: string, pages: readonly Page[], options: TileOptions): string {
  const { format, tileSize } = tileSettings({ ...options, page: undefined });
  const base = idWithSuffix(options.id, '');
  const canvasOf = ({ page, width, height }: Page): object => {
    const service = idWithSuffix(base, pageSuffix(options.page ?? 1, page));
    const id = `${service}/canvas`;
    const body = {
      id: `${service}/full/max/0/default.${extensionOf(format)}`,
      type: 'Image',
      format: `image/${format}`,
      ...largestWholeSize({ width, height }, tileSize),
      service: [{ id: service, type: 'ImageService3', profile: 'level0' }],
    };
    const painting = { id: `${id}/painting`, type: 'Annotation', motivation: 'painting', body, target: id };
    const items = [{ id: `${id}/annotations`, type: 'AnnotationPage', items: [painting] }];
    return { id, type: 'Canvas', label: { none: [String(page)] }, width, height, thumbnail: [body], items };
  };
  return json({
    '@context': 'http://iiif.io/api/presentation/3/context.json',
    id: base + MANIFEST_ENDING,
    type: 'Manifest',
    label: { none: [options.label ?? name] },
    items: pages.map(canvasOf),
  });
}

/** A manifest of `NAME`, or of `NAME-1` and on, beside them on disk. */
export class ManifestFile {
  readonly file: string;

  constructor(
    private readonly stem: string,
    private readonly options: TileOptions,
  ) {
    this.file = stem + MANIFEST_ENDING;
  }

  checkFree(): void {
    if (existsSync(this.file) && !this.options.force)
      throw new QuoinError('OUTPUT_EXISTS', `${this.file} exists; use force to replace it`);
  }

  write(pages: readonly Page[]): void {
    wholeFileWriter(path.dirname(this.file))(this.file, manifestOf(path.basename(this.stem), pages, this.options));
  }
}
