import type { DomElement } from '../../dom/node.js';
import { flatParentOf } from '../../dom/shadow-trees.js';
import type { MediaEnvironment, StyleEnvironment } from '../environment.js';
import { evaluateCondition, type Verdict } from '../sheets/conditions.js';
import { evaluateFeature, QueryContext, sizeFeatures } from '../sheets/features.js';
import type { RegisteredProperty } from '../sheets/registered-property.js';
import { viewportUnit } from '../syntax/token-stream.js';
import { isWord, splitTokens, type Token } from '../syntax/token.js';
import { recordOf } from './element-styles.js';
import type { Style } from './style-object.js';
import { testStyleQuery } from './style-queries.js';
import { variableOf } from './variables.js';

type Size = ReturnType<StyleEnvironment['containerSize']>;

const mentions = (tokens: readonly Token[], feature: RegExp): boolean =>
  tokens.some(
    (token) =>
      token.name !== 'style' && (token.type === 'ident' ? feature.test(token.name) : mentions(token.children, feature)),
  );

function nearest(
  from: DomElement | null,
  accepts: (style: Readonly<Style>) => boolean,
): [DomElement, Readonly<Style>] | [] {
  for (let element = from; element; element = flatParentOf(element)) {
    const style = recordOf(element)?.styles.style;
    if (style && accepts(style)) return [element, style];
  }
  return [];
}

/** https://www.w3.org/TR/css-conditional-5/#container-queries */
export class Containers {
  /** Whether any style has depended on a container. */
  wereQueried = false;
  /** The size that each container had when styles last read it. */
  private readonly sizes = new Map<DomElement, Size>();

  constructor(
    private readonly environment: StyleEnvironment,
    private readonly media: MediaEnvironment,
    private readonly registered: ReadonlyMap<string, RegisteredProperty>,
  ) {}

  get areSized(): boolean {
    return this.sizes.size > 0;
  }

  /** The containers that layout has resized since. */
  takeResized(): DomElement[] {
    const resized: DomElement[] = [];
    for (const [element, before] of this.sizes) {
      const record = recordOf(element);
      const now = record ? this.environment.containerSize(element) : undefined;
      const isSame =
        now?.width === before?.width &&
        (record?.styles.style.containerType !== 'size' || now?.height === before?.height);
      // Without a layout, the last known size is the best guess.
      if (record && (isSame || !now)) continue;
      this.sizes.delete(element);
      if (record) resized.push(element);
    }
    return resized;
  }

  /** Whether the prelude of an `@container` rule holds, for the containers from `from` outwards. */
  matches(prelude: readonly Token[], from: DomElement | null): boolean {
    this.wereQueried = true;
    return splitTokens(prelude, ',').some((query) => {
      const name = query[0]?.type === 'ident' && !isWord(query[0], 'not') ? query[0].text : null;
      const condition = name === null ? query : query.slice(1);
      const needsHeight = mentions(condition, /height|block-size|aspect-ratio|orientation/);
      const needsWidth = mentions(condition, /width|inline-size/);
      const [container, style] = nearest(
        from,
        ({ containerName, containerType }) =>
          (name === null || containerName.includes(name)) &&
          (needsHeight ? containerType === 'size' : !needsWidth || containerType !== 'normal'),
      );
      if (!container || !style) return false;
      return (
        condition.length === 0 || evaluateCondition(condition, (token) => this.test(token, container, style)) === true
      );
    });
  }

  unit(unit: string, from: DomElement | null): number {
    this.wereQueried = true;
    const side = (axis: 'width' | 'height'): number => {
      const [container] = nearest(
        from,
        ({ containerType }) => containerType === 'size' || (axis === 'width' && containerType !== 'normal'),
      );
      return (container && this.sizeOf(container)?.[axis]) ?? this.media.viewport[axis] * this.media.scale;
    };
    return viewportUnit(unit, { width: side('width'), height: side('height') }) ?? 0;
  }

  private sizeOf(container: DomElement): Size {
    const size = this.sizes.get(container) ?? this.environment.containerSize(container);
    this.sizes.set(container, size && { width: size.width, height: size.height });
    return size;
  }

  private test(token: Token, container: DomElement, style: Readonly<Style>): Verdict {
    if (token.name === 'style')
      return testStyleQuery(token, (name) => variableOf(style, name, this.registered.get(name)));
    const size = token.type === '(' ? this.sizeOf(container) : undefined;
    if (!size) return undefined;
    const [width, height] = [size.width / style.effectiveZoom, size.height / style.effectiveZoom];
    const root = container.ownerDocument.documentElement;
    const fontSizes = {
      em: style.specifiedFontSize,
      rem: root ? recordOf(root)?.styles.style.specifiedFontSize : undefined,
    };
    const features = { ...sizeFeatures(width, height), 'inline-size': width, 'block-size': height };
    return evaluateFeature(token.children, features, new QueryContext(this.media.viewport, fontSizes));
  }
}
