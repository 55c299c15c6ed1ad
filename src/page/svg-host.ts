// What SVG needs of the stages around it: styles and fonts, blocks for `<foreignObject>`, and views of SVG files.
import { checkLimit } from '../base/limits.js';
import { getOrMake } from '../base/maps.js';
import type { Picture, Resources } from '../base/resources.js';
import type { DomDocument, DomElement } from '../dom/node.js';
import { containsPoint, type Point, scaleRect, type Size } from '../geometry/rect.js';
import type { Located } from '../layers/located.js';
import type { Scene, SvgHost } from '../layers/scene.js';
import { exactBox } from '../layout/box-edges.js';
import type { BoxSources } from '../layout/boxes/sources.js';
import type { BoxFragment } from '../layout/fragment.js';
import { svgElementsAt } from '../svg/hit-test.js';
import { svgRootOf } from '../svg/root.js';
import type { FontSelector } from '../text/font-selector.js';
import { DocumentView, type ViewHost } from './document-view.js';
import { ForeignView } from './foreign-view.js';

/** https://www.w3.org/TR/SVG2/conform.html#secure-static-mode */
function dataUrlsOnly({ resources, warn }: ViewHost): Resources {
  const allows = (url: string): boolean => {
    if (/^data:/i.test(url)) return true;
    warn({ code: 'RESOURCE_REFUSED', message: `Skipped ${url.slice(0, 200)}: an SVG image can load only data URLs` });
    return false;
  };
  return {
    styleSheet: (url, encoding) => (allows(url) ? resources.styleSheet(url, encoding) : undefined),
    document: () => undefined,
    picture: (url) => (allows(url) ? resources.picture(url) : undefined),
    font: (url) => (allows(url) ? resources.font(url) : undefined),
    awaitsFont: (url) => resources.awaitsFont?.(url) ?? false,
  };
}

export class ViewSvgHost implements SvgHost {
  constructor(
    private readonly view: DocumentView,
    private readonly host: ViewHost,
    /** Brings the view up to date. */
    private readonly sources: () => BoxSources,
  ) {}

  get fonts(): FontSelector {
    return this.sources().fonts;
  }

  get viewport(): Size {
    return this.view.media.viewport;
  }

  detachedStyler(): ReturnType<SvgHost['detachedStyler']> {
    return this.sources().styles.detachedStyler();
  }

  sizeOf(svg: DomElement): Size | undefined {
    const fragment = this.view.fragmentsOf(svg)[0]?.fragment;
    return fragment && scaleRect(exactBox(fragment, 0, 0, 'content-box'), 1 / fragment.style.effectiveZoom);
  }

  foreignScene(element: DomElement, size: Size): Scene | undefined {
    return this.view.styleOf(element) && new ForeignView(this.view, this.sources(), element, size);
  }

  elementsAt({ scene, fragment, x, y }: Located<BoxFragment>, point: Point): DomElement[] {
    const content = exactBox(fragment, x, y, 'content-box');
    if (fragment.style.overflowX !== 'visible' && !containsPoint(content, point)) return [];
    return svgElementsAt(svgRootOf(scene, fragment), { x: point.x - content.x, y: point.y - content.y });
  }

  pictureScene({ svg }: Picture, size?: Size): Scene | undefined {
    if (!svg) return undefined;
    const { view, host } = this;
    const media = {
      ...view.media,
      paper: undefined,
      pageArea: undefined,
      viewport: size ?? this.viewport,
      scale: 1,
      fitsContent: false,
    };
    const scene = getOrMake(host.pictureViews, svg, () => {
      const pictureDepth = (host.pictureDepth ?? 0) + 1;
      checkLimit(host.limits, 'frameDepth', pictureDepth);
      return new DocumentView(svg as DomDocument, media, { ...host, resources: dataUrlsOnly(host), pictureDepth });
    });
    if (size) scene.setMedia(media);
    return scene;
  }
}
