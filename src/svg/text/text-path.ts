// https://www.w3.org/TR/SVG2/text.html#TextLayoutPath
import { hrefOf } from '../../dom/svg-attributes.js';
import { PathMeasure } from '../../geometry/path-measure.js';
import { transformPath } from '../../geometry/shape.js';
import { parseLength } from '../lengths.js';
import type { TextSpan } from '../nodes.js';
import { outlineOf, outlineOfPathData } from '../outlines.js';
import { pathLengthScale } from '../strokes.js';
import { transformOf } from '../transforms.js';

export interface Track {
  readonly measure: PathMeasure;
  /** How far along it the text starts. */
  readonly offset: number;
}

/** Undefined where the `<textPath>` has no path. */
export function trackOf(span: TextSpan): Track | undefined {
  const { element, space } = span;
  let { path } = outlineOfPathData(element.getAttribute('path') ?? '');
  let unit = 1;
  if (path.length === 0) {
    const target = space.scope.resolve(hrefOf(element));
    if (target?.element.localName !== 'path') return undefined;
    const at = { element: target.element, style: target.scope.styleOf(target.element), space };
    const outline = outlineOf(at)!;
    path = transformPath(outline.path, transformOf(at, outline.box));
    unit = pathLengthScale(at, path);
  }
  const measure = new PathMeasure(path);
  return {
    measure,
    offset: (parseLength(element.getAttribute('startOffset'), span, measure.length / unit) ?? 0) * unit,
  };
}
