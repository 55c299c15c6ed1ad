// Our private copy of pdf.js, which scripts/pdfjs builds. Most of these are no part of its public API.
declare module '#pdfjs' {
  import type { PageViewport } from 'pdfjs-dist';
  export { getDocument, OPS, PDFWorker, VerbosityLevel } from 'pdfjs-dist';

  export const host: {
    warn?(message: string): void;
    rejectsFontFile(properties: FontProperties): boolean;
    loadFonts(): Promise<void> | undefined;
    measuringCanvas(): object;
  };
  export function lendClasses(classes: { Path2D: unknown; DOMMatrix: unknown }): void;
  export function readData(file: string): Promise<Uint8Array>;

  export const FeatureTest: object;
  export const WorkerMessageHandler: { initializeFromPort(port: object): void };

  export class Name {
    static get(name: string): Name;
    readonly name: string;
  }

  export class Dict {
    constructor(xref?: XRef);
    get(key: string, alias?: string): unknown;
    getArray(key: string): unknown;
    has(key: string): boolean;
    set(key: string, value: unknown): void;
  }

  export interface XRef {
    fetchIfRef(value: unknown): unknown;
  }

  export class Stream {
    constructor(bytes: Uint8Array, start?: number, length?: number, dict?: Dict | null);
    start: number;
    pos: number;
    end: number;
    dict: Dict & { clone(): Dict };
    getByte(): number;
    getBytes(length?: number): Uint8Array;
    getByteRange(begin: number, end: number): Uint8Array;
    makeSubStream(start: number, length?: number, dict?: Dict | null): Stream;
    clone(): Stream;
  }

  export class StringStream extends Stream {
    constructor(text: string, dict: Dict);
  }

  export function stringToPDFString(bytes: string): string;
  export const AnnotationFactory: { create(xref: XRef, reference: unknown, ...rest: unknown[]): Promise<unknown> };

  export interface FontProperties {
    readonly name: string;
    /** Whether the font's file is one of pdf.js's stand-ins for the standard fourteen. */
    readonly isInternalFont?: boolean;
    readonly composite?: boolean;
    /** Glyph names by character code. */
    readonly differences: Map<number, string>;
  }

  export const StandardEncoding: readonly string[];
  export const WinAnsiEncoding: readonly string[];
  export function getGlyphsUnicode(): Record<string, number | undefined>;

  export interface DecodedImage {
    readonly width: number;
    readonly height: number;
    /** An `ImageKind`. A stencil has none. */
    readonly kind?: number;
    readonly data?: unknown;
    readonly bitmap?: unknown;
    /** Our addition: colours and opacity that have different sizes, each at its own. */
    readonly layers?: { readonly colors: DecodedImage; readonly opacity: DecodedImage; readonly isInverted: boolean };
  }

  export class PDFImage {
    static createMask(options: { image: Stream }): Promise<DecodedImage>;
    readonly image: Stream;
    readonly width: number;
    readonly height: number;
    readonly bpc: number;
    readonly numComps: number;
    readonly needsDecode: boolean;
    readonly matte: unknown;
    readonly jpxDecoderOptions?: object;
    smask?: PDFImage;
    mask?: PDFImage | number[];
    createImageData(forceRgba?: boolean, hasOffscreenCanvas?: boolean): Promise<DecodedImage>;
    fillGrayBuffer(into: Uint8Array): Promise<void>;
    getImageBytes(length: number, options: object): Promise<Uint8Array>;
  }

  export const ImageResizer: { getReducePowerForJPX(width: number, height: number, components: number): number };
  export const WasmImage: { cleanup(): void };
  export const JpxImage: {
    readonly instance: {
      /** Eight bits for each of the picture's own bands. With `numComponents` of 0 it gives opaque RGBA, from YCC too. */
      decode(bytes: Uint8Array, options: { numComponents?: 0 }): Promise<Uint8ClampedArray>;
    };
  };

  export interface OperatorList {
    readonly fnArray: number[];
    readonly argsArray: unknown[][];
    readonly pathCache?: Map<number, unknown>;
  }

  export class CanvasGraphics {
    constructor(...parts: unknown[]);
    readonly optionalContentConfig: unknown;
    readonly compositeCtx?: unknown;
    beginDrawing(options: { viewport: PageViewport; transparency: boolean; background: string }): void;
    executeOperatorList(list: OperatorList): number;
    endDrawing(): void;
    getObject(index: number, id: unknown, fallback?: unknown): DecodedImage | null;
    paintInlineImageXObject(index: number, image: DecodedImage): void;
    paintInlineImageXObjectGroup(index: number, image: DecodedImage, places: unknown): void;
    _scaleImage(image: { width: number; height: number }): object;
  }
}
