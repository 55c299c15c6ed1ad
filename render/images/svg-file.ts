import { QuoinError } from '../../src/base/errors.js';
import type { Limits } from '../../src/base/limits.js';
import type { Picture } from '../../src/base/resources.js';
import type { DomDocument } from '../../src/dom/node.js';
import { parseSvg } from '../../src/dom/parse-xml.js';
import { svgFileSize } from '../../src/layout/boxes/replaced-elements.js';

/** The page lays it out and paints it, so no back end ever sees one. */
export interface SvgPicture extends Picture {
  readonly kind: 'svg';
  readonly svg: DomDocument;
}

function decodeXml(bytes: Uint8Array): string {
  if (bytes[0] >= 0xfe) return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-16be').decode(bytes);
  const [, declared] = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(new TextDecoder().decode(bytes.subarray(0, 200))) ?? [];
  try {
    return new TextDecoder(!declared || /^utf/i.test(declared) ? 'utf-8' : declared).decode(bytes);
  } catch (cause) {
    throw new QuoinError('INVALID_INPUT', `damaged SVG picture: its encoding "${declared}" is unknown`, { cause });
  }
}

export function readSvg(url: string | undefined, bytes: Uint8Array, limits: Limits): DomDocument {
  return parseSvg(decodeXml(bytes), url, limits);
}

export function decodeSvg(url: string, bytes: Uint8Array, limits: Limits): SvgPicture {
  const svg = readSvg(url, bytes, limits);
  return { kind: 'svg', url, svg, ...svgFileSize(svg.documentElement!) };
}
