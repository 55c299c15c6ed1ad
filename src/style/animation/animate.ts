import { addTo, getOrMake } from '../../base/maps.js';
import type { Style } from '../cascade/style-object.js';
import { variableOf } from '../cascade/variables.js';
import { type CustomDeclaration, type Declarations, Longhand, plainSource } from '../properties/declarations.js';
import type { Property } from '../properties/registry.js';
import type { Keyframe, KeyframesRule } from '../sheets/keyframes.js';
import type { RegisteredProperty } from '../sheets/registered-property.js';
import { TrialContext } from '../syntax/token-stream.js';
import { tokenize } from '../syntax/tokenizer.js';
import type { Easing } from '../values.js';
import { Interpolator } from './interpolate.js';
import { ease, type Moment, momentOf } from './timing.js';

// Stills an element's animations at one moment. https://www.w3.org/TR/web-animations-1/#keyframe-effects

/** Computes the element's style with some more declarations, which lie between its normal and its important ones. */
export type Restyle = (declarations: Declarations) => Style;

export interface AnimationContext {
  readonly time: number | undefined;
  readonly registered: ReadonlyMap<string, RegisteredProperty>;
  keyframesNamed(name: string): KeyframesRule | undefined;
}

/** One end of the stretch of an animation that a property is in. */
interface End {
  readonly offset: number;
  readonly style: Style;
  readonly easing: Easing;
  readonly isImplied: boolean;
}

const ANY_LENGTH = tokenize('0px');
const NO_SOURCE = plainSource('');

const isOfAnimation = ({ property }: Longhand): boolean => property.name.startsWith('animation-');

/** `animation-composition: add` */
function sumOf(field: string, under: unknown, value: unknown): unknown {
  if (/^(?:transform|filter|boxShadow|textShadow)$/.test(field))
    return [...(under as unknown[]), ...(value as unknown[])];
  return typeof under === 'number' && typeof value === 'number' ? under + value : value;
}

class Effect {
  private readonly styles = new Map<Keyframe, Style>();

  constructor(
    private readonly rule: KeyframesRule,
    private readonly moment: Moment,
    private readonly index: number,
    private readonly base: Style,
    private readonly restyle: Restyle,
  ) {}

  declarations(registered: AnimationContext['registered']): Declarations {
    const { base } = this;
    const byProperty = new Map<Property, Keyframe[]>();
    const byName = new Map<string, Keyframe[]>();
    for (const keyframe of this.rule.keyframes) {
      const { longhands, custom } = keyframe.block.parsed.normal;
      for (const longhand of longhands)
        if (!isOfAnimation(longhand))
          addTo(byProperty, longhand.property.toPhysical?.(base) ?? longhand.property, keyframe);
      for (const { name } of custom) addTo(byName, name, keyframe);
    }
    return {
      longhands: [...byProperty].map(([property, keyframes]) => this.longhandOf(property, keyframes)),
      custom: [...byName].map(([name, keyframes]) => this.variableNamed(name, keyframes, registered.get(name))),
    };
  }

  private longhandOf(property: Property, keyframes: readonly Keyframe[]): Longhand {
    const { base, index } = this;
    const { field } = property;
    const [from, to, progress] = this.stretchOf(keyframes);
    const adds = base.animationComposition[index % base.animationComposition.length] !== 'replace';
    const valueAt = ({ style, isImplied }: End): unknown =>
      adds && !isImplied ? sumOf(field, base[field], style[field]) : style[field];
    const longhand = new Longhand(property, NO_SOURCE, null, ANY_LENGTH);
    longhand.constant = new Interpolator(progress, base.color).between(field, valueAt(from), valueAt(to));
    longhand.constantZoom = NaN;
    return longhand;
  }

  private variableNamed(
    name: string,
    keyframes: readonly Keyframe[],
    registered: RegisteredProperty | undefined,
  ): CustomDeclaration {
    const [from, to, progress] = this.stretchOf(keyframes);
    const [first, second] = [from, to].map(({ style }) => variableOf(style, name, registered));
    const mixed =
      registered && first && second
        ? new Interpolator(progress, this.base.color).betweenTexts(first, second)
        : undefined;
    // An `<integer>` takes no fraction.
    const fitted =
      mixed && registered!.syntax(mixed, new TrialContext()) === undefined ? String(Math.round(Number(mixed))) : mixed;
    const text = fitted ?? (progress < 0.5 ? first : second);
    return { name, value: [text ?? ''], keyword: text === null ? 'initial' : null };
  }

  /** The element's own value stands in for a missing first or last keyframe. */
  private stretchOf(keyframes: readonly Keyframe[]): [from: End, to: End, progress: number] {
    const { progress, isBefore } = this.moment;
    const before = keyframes.findLast(({ offset }) => offset <= progress && offset < 1);
    const next = keyframes.find(({ offset }) => offset > progress || offset === 1);
    const [from, to] = [
      this.endAt(before, 0),
      this.endAt(
        keyframes.findLast(({ offset }) => offset === next?.offset),
        1,
      ),
    ];
    return [from, to, ease(from.easing, (progress - from.offset) / (to.offset - from.offset), isBefore)];
  }

  private endAt(keyframe: Keyframe | undefined, impliedOffset: number): End {
    const { base, index } = this;
    const offset = keyframe?.offset ?? impliedOffset;
    const eased = this.rule.keyframes.findLast(
      (other) =>
        other.offset === offset &&
        other.block.parsed.normal.longhands.some(({ property }) => property.field === 'animationTimingFunction'),
    );
    const easing = eased
      ? this.styleAt(eased).animationTimingFunction[0]
      : base.animationTimingFunction[index % base.animationTimingFunction.length];
    return { offset, easing, style: keyframe ? this.styleAt(keyframe) : base, isImplied: !keyframe };
  }

  private styleAt(keyframe: Keyframe): Style {
    return getOrMake(this.styles, keyframe, () => this.restyle(keyframe.block.parsed.normal));
  }
}

/** Each animation starts from what those before it have left. */
export function animate(base: Style, restyle: Restyle, context: AnimationContext): Style {
  let style = base;
  const all: Declarations = { longhands: [], custom: [] };
  base.animationName.forEach((name, index) => {
    const rule = name === null ? undefined : context.keyframesNamed(name);
    const moment = rule && momentOf(base, index, context.time);
    if (!moment) return;
    const { longhands, custom } = new Effect(rule, moment, index, style, restyle).declarations(context.registered);
    all.longhands.push(...longhands);
    all.custom.push(...custom);
    style = restyle(all);
  });
  return style;
}
