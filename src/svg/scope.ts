import { getOrMake } from '../base/maps.js';
import { absoluteUrl } from '../base/url.js';
import { DomElement, DomText, SVG_NAMESPACE } from '../dom/node.js';
import type { Scene, SvgHost } from '../layers/scene.js';
import { type ComputedStyle, initialStyle, withOverrides } from '../style/index.js';
import type { FontStack } from '../text/font-stack.js';

export interface Target {
  readonly element: DomElement;
  readonly scope: SvgScope;
}

const scopes = new WeakMap<SvgHost, SvgScope>();

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

/** One document as SVG sees it, until it next changes: its elements by id, their styles and their copies. */
export class SvgScope {
  private readonly version: number;
  private readonly styleDetached: ReturnType<SvgHost['detachedStyler']>;
  private byId: Map<string, DomElement> | undefined;
  private readonly copies = new Map<DomElement, DomElement>();
  private readonly originals = new Map<DomElement, DomElement>();
  private readonly scaledFonts = new Map<ComputedStyle, Map<number, FontStack>>();

  private constructor(readonly scene: Scene) {
    this.styleDetached = scene.svg.detachedStyler();
    this.version = scene.version;
  }

  static of(scene: Scene): SvgScope {
    let scope = scopes.get(scene.svg);
    if (scope?.version !== scene.version) scopes.set(scene.svg, (scope = new SvgScope(scene)));
    return scope;
  }

  /** The SVG element that a URL names, here or in another file. */
  resolve(reference: string | null | undefined): Target | undefined {
    const hash = reference?.indexOf('#') ?? -1;
    if (!reference || hash < 0) return undefined;
    const scope = hash === 0 ? this : this.scopeAt(reference.slice(0, hash));
    const element = scope?.elementById(decoded(reference.slice(hash + 1)));
    return scope && element?.namespace === SVG_NAMESPACE ? { element, scope } : undefined;
  }

  styleUnder(element: DomElement, parent: ComputedStyle): ComputedStyle {
    return this.scene.styleOf(element) ?? this.styleDetached(element, parent);
  }

  /** Also within `display: none`. */
  styleOf(element: DomElement): ComputedStyle {
    const { parentElement } = element;
    return (
      this.scene.styleOf(element) ??
      this.styleDetached(element, parentElement ? this.styleOf(parentElement) : initialStyle(this.scene.scale))
    );
  }

  /** What `<use>` shows: the element without its ancestors, so that it inherits from elsewhere and no selector sees them. */
  copyOf(element: DomElement): DomElement {
    return getOrMake(this.copies, element, () => this.copy(element));
  }

  originalOf(element: DomElement): DomElement {
    return this.originals.get(element) ?? element;
  }

  /** The style's fonts, at `scale` pixels to a user unit. */
  fontsOf(style: ComputedStyle, scale: number): FontStack {
    const byScale = getOrMake(this.scaledFonts, style, () => new Map<number, FontStack>());
    return getOrMake(byScale, scale, () => {
      const fontSize = (style.fontSize / style.effectiveZoom) * scale;
      const scaled = scale === style.effectiveZoom ? style : withOverrides(style, { fontSize, effectiveZoom: scale });
      return this.scene.svg.fonts.stackOf(scaled);
    });
  }

  private elementById(id: string): DomElement | undefined {
    if (!this.byId) {
      const named = this.scene.document.descendants().filter((element) => element.id);
      this.byId = new Map(named.reverse().map((element) => [element.id, element]));
    }
    return this.byId.get(id);
  }

  private scopeAt(address: string): SvgScope | undefined {
    const { document, resources, svg } = this.scene;
    const url = absoluteUrl(address, document.baseUrl);
    if (url === document.url.split('#')[0]) return this;
    const picture = resources.picture(url);
    const scene = picture && svg.pictureScene(picture);
    return scene && SvgScope.of(scene);
  }

  private copy(original: DomElement): DomElement {
    const { ownerDocument, localName, namespace, attributes, children } = original;
    const copy = new DomElement(ownerDocument, localName, namespace, attributes);
    for (const child of children) {
      if (child.type === 'comment' || (child.type === 'element' && child.localName === 'foreignObject')) continue;
      const node = child.type === 'text' ? new DomText(ownerDocument, child.data) : this.copy(child);
      node.parent = copy;
      copy.children.push(node);
    }
    this.originals.set(copy, original);
    return copy;
  }
}
