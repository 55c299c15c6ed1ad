import { getDocument, PDFWorker, readData, VerbosityLevel, WorkerMessageHandler } from '#pdfjs';
import type { PDFDocumentLoadingTask } from 'pdfjs-dist';
import { RecordingCanvasFactory } from '../recording/canvas.js';
import { FilterFactory } from '../recording/filters.js';
import { adaptAnnotations } from './annotations.js';
import { FileStream, RangeFile } from './file-stream.js';
import { adaptGraphics } from './graphics.js';
import { adaptImageDecoding } from './images.js';
import { Port } from './port.js';
import { adaptStandardFonts } from './standard-fonts.js';

const DATA_FOLDERS = { cMapUrl: 'cmaps', standardFontDataUrl: 'standard_fonts', wasmUrl: 'wasm' };

class BinaryDataFactory {
  fetch({ kind, filename }: { kind: keyof typeof DATA_FOLDERS; filename: string }): Promise<Uint8Array> {
    return readData(`${DATA_FOLDERS[kind]}/${filename}`);
  }
}

adaptAnnotations();
adaptGraphics();
adaptImageDecoding();
adaptStandardFonts();

/** `onBreak` is told where a page's content breaks off: pdf.js would draw what it has, and report success. */
export function startParsing(
  content: Uint8Array | RangeFile,
  password: string | undefined,
  onBreak: (reason: string) => void,
): PDFDocumentLoadingTask {
  const isFile = content instanceof RangeFile;
  const port = new Port(onBreak, isFile ? new FileStream(content) : undefined);
  WorkerMessageHandler.initializeFromPort(port);
  const verbosity = VerbosityLevel.WARNINGS;
  return getDocument({
    data: isFile ? new Uint8Array(0) : content,
    password,
    verbosity,
    worker: PDFWorker.create({ port: port as unknown as Worker, verbosity }),
    useWorkerFetch: false,
    CanvasFactory: RecordingCanvasFactory,
    FilterFactory,
    BinaryDataFactory,
  });
}
