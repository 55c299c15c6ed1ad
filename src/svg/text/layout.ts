// https://www.w3.org/TR/SVG2/text.html#TextLayoutAlgorithm
import { checkpoint } from '../../base/checkpoint.js';
import { getOrMake } from '../../base/maps.js';
import { compose, type Matrix, rotation, transformRect, translation } from '../../geometry/matrix.js';
import { EMPTY_RECT, ORIGIN, type Point, type Rect, union } from '../../geometry/rect.js';
import { drawAlike } from '../../text/font.js';
import type { Styled, TextPiece, TextSpan } from '../nodes.js';
import { baselineDrop } from './baselines.js';
import { contentOf } from './characters.js';
import { type Chunk, chunksOf, type Cluster, isVertical } from './clusters.js';
import { position } from './positions.js';
import { type Track, trackOf } from './text-path.js';

/** In pixels. Text that shows larger is shaped at this size. */
const LARGEST_FONT = 10_000;
const SAME_PLACE = 1e-6;

/** The piece's glyph cells, before its matrix. */
export function cellOf({ font: { metrics }, width }: TextPiece): Rect {
  return { x: 0, y: -metrics.ascent, width, height: metrics.ascent + metrics.descent };
}

export function boxOfSpan({ content }: TextSpan): Rect {
  const boxOf = (part: TextSpan | TextPiece): Rect =>
    'content' in part ? boxOfSpan(part) : transformRect(part.matrix, cellOf(part));
  return content.map(boxOf).reduce(union, EMPTY_RECT);
}

/** Adds a span to its parent when its first piece comes, which keeps all in the order of the text. */
function addTo(span: TextSpan, part: TextSpan | TextPiece): void {
  if (span.content.push(part) === 1 && span.parent) addTo(span.parent, span);
}

/** Turns positioned clusters into pieces: as few as their places allow. */
class Setter {
  private readonly tracks = new Map<TextSpan, Track | undefined>();
  private readonly drops = new Map<TextSpan, number>();
  private readonly isVertical: boolean;
  /** The end of the last path, which is where what follows it counts from. */
  private origin: Point = ORIGIN;
  private last: { readonly cluster: Cluster; readonly piece: TextPiece } | undefined;

  constructor(
    root: TextSpan,
    private readonly scale: number,
  ) {
    this.isVertical = isVertical(root);
  }

  set({ first, clusters }: Chunk): void {
    const { origin } = this;
    const from = { x: first.x === undefined ? origin.x : 0, y: first.y === undefined ? origin.y : 0 };
    if (!first.path) this.origin = from;
    this.last = undefined;
    for (const cluster of clusters) {
      checkpoint();
      const piece = this.pieceContinuedBy(cluster) ?? this.startPiece(cluster, from);
      this.last = piece && { cluster, piece };
      if (piece) this.addGlyphs(piece, cluster);
    }
  }

  private pieceContinuedBy({ character, along, across, stretch }: Cluster): TextPiece | undefined {
    if (!this.last || character.path || character.rotate) return undefined;
    const { cluster: before, piece } = this.last;
    const isAlike = before.character.span === character.span && !before.character.rotate;
    const adjoins = Math.abs(before.along + before.advance * stretch - along) < SAME_PLACE && before.across === across;
    return isAlike && adjoins && before.stretch === stretch ? piece : undefined;
  }

  /** Undefined for a cluster that falls off its path. */
  private startPiece(cluster: Cluster, origin: Point): TextPiece | undefined {
    const { span, path, rotate } = cluster.character;
    let matrix = path ? this.placeOnPath(cluster, path) : this.placeOnLine(cluster, origin);
    if (!matrix) return undefined;
    if (rotate && !path) matrix = compose(matrix, rotation(rotate));
    const unit = 1 / this.scale;
    matrix = compose(matrix, { a: unit * cluster.stretch, b: 0, c: 0, d: unit, e: 0, f: 0 });
    const drop = getOrMake(this.drops, span, () => baselineDrop(span, this.scale));
    const piece = { matrix: compose(matrix, translation(0, drop)), runs: [], font: cluster.fonts.primary, width: 0 };
    addTo(span, piece);
    return piece;
  }

  private placeOnLine({ along, across }: Cluster, { x, y }: Point): Matrix {
    return this.isVertical
      ? compose(translation(x + across, y + along), rotation(90))
      : translation(x + along, y + across);
  }

  private placeOnPath({ character, along, across, advance, stretch }: Cluster, path: TextSpan): Matrix | undefined {
    const track = getOrMake(this.tracks, path, () => trackOf(path));
    this.origin = track?.measure.at(track.measure.length) ?? ORIGIN;
    const half = (advance * stretch) / 2;
    const middle = track?.measure.at(track.offset + along + half);
    if (!middle) return undefined;
    const tangent = compose(translation(middle.x, middle.y), rotation(middle.angle + (character.rotate ?? 0)));
    return compose(tangent, translation(-half, this.isVertical ? -across : across));
  }

  private addGlyphs(piece: TextPiece, { glyphs, text, advance }: Cluster): void {
    glyphs.forEach(({ font, id, dx, dy, isUpright }, i) => {
      let run = piece.runs.at(-1);
      if (!run || !drawAlike(run.font, font) || run.isUpright !== isUpright)
        piece.runs.push((run = { font, glyphs: [], x: [], y: [], characters: [], isUpright }));
      run.glyphs.push(id);
      run.x.push(piece.width + dx);
      run.y.push(dy);
      run.characters.push(i === 0 ? text : '');
    });
    piece.width += advance * this.scale;
  }
}

export function layOutText(text: Styled): { span: TextSpan; box: Rect; characters: number } {
  const { root, characters, ranges } = contentOf(text);
  const largest = ranges.reduce((most, { span: { style } }) => Math.max(most, style.fontSize / style.effectiveZoom), 1);
  const scale = Math.min(text.space.scale || 1, LARGEST_FONT / largest);
  const chunks = chunksOf(characters, root, scale);
  position(chunks, ranges, isVertical(root));
  const setter = new Setter(root, scale);
  for (const chunk of chunks) setter.set(chunk);
  return { span: root, box: boxOfSpan(root), characters: characters.length };
}
