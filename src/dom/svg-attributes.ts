import { parseNumbers } from '../geometry/number-scanner.js';
import type { Rect } from '../geometry/rect.js';
import { type DomElement, SVG_NAMESPACE } from './node.js';

export function isSvg(element: DomElement, localName: string): boolean {
  return element.localName === localName && element.namespace === SVG_NAMESPACE;
}

export function hrefOf(element: DomElement): string | undefined {
  return (element.getAttribute('href') ?? element.getAttribute('xlink:href'))?.trim();
}

/** Empty where the attribute is absent or has an error. */
export function numbersOf(element: DomElement, name: string): number[] {
  return parseNumbers(element.getAttribute(name) ?? '') ?? [];
}

export function numberOf(element: DomElement, name: string, fallback: number): number {
  const values = numbersOf(element, name);
  return values.length === 1 ? values[0] : fallback;
}

/** One number for both axes, or one for each. */
export function numberPairOf(element: DomElement, name: string, fallback: number): { x: number; y: number } {
  const values = numbersOf(element, name);
  const [x = fallback, y = x] = values.length <= 2 ? values : [];
  return { x, y };
}

/** The first choice is the default. */
export function keywordOf<const Choice extends string>(
  element: DomElement,
  name: string,
  ...choices: Choice[]
): Choice {
  const value = element.getAttribute(name);
  return choices.find((choice) => choice === value) ?? choices[0];
}

export function parseViewBox(text: string | null | undefined): Rect | undefined {
  const [x, y, width, height, excess] = parseNumbers(text ?? '') ?? [];
  return width >= 0 && height >= 0 && excess === undefined ? { x, y, width, height } : undefined;
}

/** The `viewBox` and `preserveAspectRatio` of an element, as written. */
export interface View {
  readonly viewBox: Rect | undefined;
  readonly aspect: string;
}

export function viewOf(element: DomElement): View {
  const own = {
    viewBox: parseViewBox(element.getAttribute('viewBox')),
    aspect: element.getAttribute('preserveAspectRatio')?.trim() ?? '',
  };
  return element.parent?.type === 'document' ? viewChosenByUrl(element, own) : own;
}

/** https://www.w3.org/TR/SVG2/linking.html#SVGFragmentIdentifiers */
function viewChosenByUrl(root: DomElement, own: View): View {
  const { url } = root.ownerDocument;
  const hash = url.indexOf('#');
  if (hash < 0) return own;
  const fragment = url.slice(hash + 1).replaceAll('%20', ' ');
  const named = root.descendants().find((element) => element.id === fragment && isSvg(element, 'view'));
  const part = (name: string): string | null | undefined =>
    fragment.startsWith('svgView(') ? new RegExp(`${name}\\(([^)]*)`).exec(fragment)?.[1] : named?.getAttribute(name);
  return { viewBox: parseViewBox(part('viewBox')) ?? own.viewBox, aspect: part('preserveAspectRatio') ?? own.aspect };
}
