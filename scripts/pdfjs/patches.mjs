// Changes to pdf.js's source on its way into the bundle.
import { replaceOnce } from '../replace-once.mjs';
import { newMethods } from './runtime.mjs';

const ITERATOR_POLYFILL = [/^if \(typeof Iterator\.prototype\.join [^]*?^}/m, ''];

/** By file: what to replace with what, and the names that render/pdf/pdfjs/bundle.d.ts declares. */
export const PATCHES = {
  'pdf.mjs': {
    exports: ['CanvasGraphics', 'FeatureTest', 'getDocument', 'OPS', 'PDFWorker', 'VerbosityLevel'],
    changes: [
      ITERATOR_POLYFILL,
      ['warn("Please use the `legacy` build in Node.js environments.");', ''],
      [/globalThis\._pdfjsTestingUtils = {[^}]*};/, ''],
      [/globalThis\.pdfjsLib = {[^}]*};/, ''],
      [/^class NodeCanvasFactory [^]*?^}/m, 'class NodeCanvasFactory {}'],
    ],
  },
  'pdf.worker.mjs': {
    exports: [
      ...['AnnotationFactory', 'Dict', 'getGlyphsUnicode', 'ImageResizer', 'JpxImage', 'Name', 'PDFImage'],
      ...['StandardEncoding', 'Stream', 'StringStream', 'stringToPDFString', 'WasmImage', 'WinAnsiEncoding'],
      'WorkerMessageHandler',
    ],
    changes: [
      ITERATOR_POLYFILL,
      [/globalThis\.pdfjsWorker = {[^}]*};/, ''],
      // Decoders read their own code, so they need no open document, and no document has to be held for them.
      [/WasmImage\.#getHandler\(\)\.sendWithPromise\([^)]*\)/, 'readData(`wasm/${this._filename}`)'],
      ['static #useWorkerFetch = true;', 'static #useWorkerFetch = false;'],
      ['BasePdfManager.#handlers.set(this, handler);', ''],
      // The document may be a stream over a file, which has no array of all its bytes.
      ['new Stream(args.source)', 'args.source instanceof Stream ? args.source : new Stream(args.source)'],
      ['length: stream.bytes.byteLength', 'length: stream.end'],
      [
        'new Uint8Array(stream.bytes.buffer, stream.start, stream.end - stream.start)',
        'stream.getByteRange(stream.start, stream.end)',
      ],
      [
        'constructor(name, file, properties, evaluatorOptions) {',
        '$& if (host.rejectsFontFile(properties)) file = null;',
      ],
      // The canvas is asked for a missing font by this name, which a warning then gives in full.
      ['this.loadedName = fontName.split("-", 1)[0];', 'this.loadedName = fontName;'],
      // A form field's text that its font cannot encode is set in the substitute fonts.
      ['if (encodingError && this._isOffscreenCanvasSupported) {', 'if (encodingError) { await host.loadFonts();'],
      [/const canvas = new OffscreenCanvas\(1, 1\);(?=\s+this\.ctxMeasure)/, 'const canvas = host.measuringCanvas();'],
      [/warn\("_getAppearance: OffscreenCanvas[^)]*\);/, ''],
      // A check box keeps the appearance that it has, as in MuPDF.
      ['checked = unchecked = null;', ''],
    ],
  },
};

/** Where the chain of names, calls and indices that ends at `end` starts. */
function startOfOperand(source, end) {
  let [at, depth] = [end, 0];
  for (; depth > 0 || /[\w$#.?)\]]/.test(source[at - 1]); at--) {
    if (')]'.includes(source[at - 1])) depth++;
    else if ('(['.includes(source[at - 1])) depth--;
  }
  return source.startsWith('...', at) ? at + '...'.length : at;
}

/** Rewrites each match of `pattern` together with the operand before it. */
function rewriteCalls(source, pattern, rewrite) {
  let [done, read] = ['', 0];
  for (const match of source.matchAll(pattern)) {
    done += source.slice(read, match.index);
    const start = startOfOperand(done, done.length);
    done = done.slice(0, start) + rewrite(done.slice(start), match[1]);
    read = match.index + match[0].length;
  }
  return done + source.slice(read);
}

/** Node 20 lacks these methods, and a polyfill would add them to the user's prototypes. */
function withoutNewMethods(source) {
  const method = new RegExp(`\\??\\.(${Object.keys(newMethods).join('|')})\\(`, 'g');
  const iteratorHelper = /\.((?:keys|values|entries)\(\)\.(?!next)\w+)\(/g;
  source = rewriteCalls(source, method, (operand, name) => `newMethods.${name}(${operand}, `);
  return rewriteCalls(source, iteratorHelper, (operand, calls) => `Array.from(${operand}.${calls.replace('.', ').')}(`);
}

export function patched(source, { changes, exports }) {
  const ownExports = [/^export {.*};$/m, `export { ${exports.join(', ')} };`];
  return withoutNewMethods([...changes, ownExports].reduce(replaceOnce, source));
}
