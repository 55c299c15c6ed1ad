// An inline <svg> as a document of its own, with the page's cascade written into it.
import { escapeXml } from '../../base/escape.js';
import type { Picture } from '../../base/resources.js';
import { type DomDocument, type DomElement, SVG_NAMESPACE } from '../../dom/node.js';
import type { Rect } from '../../geometry/rect.js';
import type { Scene } from '../../layers/scene.js';
import type { ComputedStyle } from '../../style/computed-style.js';
import type { Image } from '../display-list.js';
import { absoluteUrl } from '../links.js';
import { declarationsFor } from './svg-declarations.js';
import { transformAttribute } from './svg-transform.js';

const NAMESPACES = `xmlns="${SVG_NAMESPACE}" xmlns:xlink="http://www.w3.org/1999/xlink"`;
const PLAIN_NAME = /^(xlink:|xml:)?[a-z_][\w.-]*$/i;
const LEFT_OUT = new Set(['script', 'foreignObject', 'title', 'desc', 'metadata', 'style']);
/** These size, move and fade the root's box, which has been done by the time its contents are drawn. */
const BOX_ATTRIBUTES = new Set(['x', 'y', 'width', 'height', 'opacity', 'overflow', 'clip-path', 'mask', 'display']);
const REWRITTEN = new Set(['xmlns', 'style', 'class', 'transform', 'transform-origin']);
const OWN_TRANSFORM = /(?<=^|;)\s*transform[\w-]*\s*:[^;]*/g;
const REFERENCE = /(?:href="|url\((?:&#34;|')?)#([^"')&]+)/g;

const indexes = new WeakMap<DomDocument, { readonly version: number; readonly byId: Map<string, DomElement> }>();

function svgElementById(document: DomDocument, id: string): DomElement | undefined {
  let index = indexes.get(document);
  if (index?.version !== document.version) {
    const named = document.descendants().filter((element) => element.id && element.namespace === SVG_NAMESPACE);
    indexes.set(
      document,
      (index = { version: document.version, byId: new Map(named.reverse().map((element) => [element.id, element])) }),
    );
  }
  return index.byId.get(id);
}

class SvgWriter {
  private readonly pictures: Picture[] = [];
  private readonly writtenIds = new Set<string>();

  constructor(private readonly scene: Scene) {}

  /** `extra` holds declarations that win over the element's own. */
  startTag(element: DomElement, parent: ComputedStyle | undefined, isRoot = false, extra = ''): string {
    const style = this.scene.styleOf(element);
    let attributes = isRoot ? ` ${NAMESPACES}` : '';
    for (const { name, value } of element.attributes) {
      const isDropped = !PLAIN_NAME.test(name) || REWRITTEN.has(name) || name.startsWith('on');
      if (isDropped || (isRoot && BOX_ATTRIBUTES.has(name))) continue;
      const isPicture = element.localName === 'image' && name.endsWith('href') && !value.startsWith('data:');
      attributes += ` ${name}="${isPicture ? this.refer(value) : escapeXml(value)}"`;
    }
    const transform = style && !isRoot ? transformAttribute(element, style) : undefined;
    if (transform) attributes += ` transform="${escapeXml(transform)}"`;
    const written = isRoot ? '' : `${element.getAttribute('style')?.replace(OWN_TRANSFORM, '') ?? ''};`;
    const declarations = written + (style ? declarationsFor(element, style, parent, isRoot) : '') + extra;
    return `<${element.localName}${attributes}${declarations === ';' ? '' : ` style="${escapeXml(declarations)}"`}>`;
  }

  children(element: DomElement): string {
    const style = this.scene.styleOf(element);
    if (element.id) this.writtenIds.add(element.id);
    return element.children
      .map((node) => {
        if (node.type === 'element') return this.element(node, style);
        return node.type === 'text' ? escapeXml(node.data) : '';
      })
      .join('');
  }

  /** `start` is all but the root's end tag. */
  finish(start: string): Image {
    return { kind: 'svg', markup: `${start}${this.definitions(start)}</svg>`, pictures: this.pictures };
  }

  /** What the markup refers to elsewhere in the page, such as the symbols of a sprite sheet. */
  private definitions(markup: string): string {
    let definitions = '';
    const pending = [markup];
    for (const text of pending) {
      for (const [, id] of text.matchAll(REFERENCE)) {
        const target = this.writtenIds.has(id) ? undefined : svgElementById(this.scene.document, id);
        this.writtenIds.add(id);
        if (!target) continue;
        pending.push(this.element(target, target.parentElement ? this.scene.styleOf(target.parentElement) : undefined));
        definitions += pending[pending.length - 1];
      }
    }
    return definitions && `<defs>${definitions}</defs>`;
  }

  private refer(href: string): string {
    const url = absoluteUrl(href, this.scene.document);
    const picture = url && this.scene.resources.picture(url);
    return picture ? `picture:${this.pictures.push(picture) - 1}` : '';
  }

  private element(element: DomElement, parent: ComputedStyle | undefined): string {
    const { localName, namespace } = element;
    if (localName === 'foreignObject') {
      this.scene.warn({
        code: 'UNSUPPORTED_ELEMENT',
        message: '<foreignObject> is not drawn',
        element: element.describe(),
      });
    }
    if (namespace !== SVG_NAMESPACE || LEFT_OUT.has(localName) || !/^[a-z][\w-]*$/i.test(localName)) return '';
    return `${this.startTag(element, parent)}${this.children(element)}</${localName}>`;
  }
}

export function inlineSvg(scene: Scene, root: DomElement, overflows: boolean): Image {
  const writer = new SvgWriter(scene);
  const body = writer.startTag(root, undefined, true, overflows ? 'overflow:visible' : '') + writer.children(root);
  return writer.finish(body);
}

/** A picture of `area` that is opaque where a `<clipPath>` or `<mask>` lets a box show. Undefined if there is none. */
export function referencedSvg(
  scene: Scene,
  kind: 'clipPath' | 'mask',
  url: string,
  box: Rect,
  area: Rect,
  zoom: number,
): Image | undefined {
  const target = url.startsWith('#') ? svgElementById(scene.document, url.slice(1)) : undefined;
  if (target?.localName !== kind) return undefined;
  const viewBox = [area.x - box.x, area.y - box.y, area.width, area.height].map((length) => length / zoom).join(' ');
  // The rect gives the bounding box, and its stroke covers what overflows that.
  const size = `width="${box.width / zoom}" height="${box.height / zoom}" stroke="#000" stroke-width="${(2 * (area.width + area.height)) / zoom}"`;
  const body = `<rect ${size} ${kind === 'mask' ? 'mask' : 'clip-path'}="url(${escapeXml(url)})"/>`;
  return new SvgWriter(scene).finish(`<svg ${NAMESPACES} viewBox="${viewBox}">${body}`);
}
