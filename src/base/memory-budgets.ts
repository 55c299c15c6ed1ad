const MIB = 2 ** 20;

/** The bytes that each cache may hold. */
export interface MemoryBudgets {
  readonly pdfImages: number;
  readonly decodedImages: number;
  readonly scrollLayers: number;
  readonly surfaces: number;
  readonly glyphBitmaps: number;
  readonly shapedWords: number;
  readonly styleSheets: number;
  readonly tailwindSheets: number;
  readonly webFonts: number;
}

/** The one policy for all caches: a share of device memory, held between a floor and a ceiling. */
export function memoryBudgets(deviceMemory: number): MemoryBudgets {
  const share = (divisor: number, leastMib: number, mostMib: number): number =>
    Math.floor(Math.min(Math.max(deviceMemory / divisor, leastMib * MIB), mostMib * MIB));
  return {
    pdfImages: share(64, 16, 512),
    decodedImages: share(128, 8, 64),
    scrollLayers: share(128, 8, 128),
    surfaces: share(128, 8, 48),
    glyphBitmaps: share(512, 2, 16),
    shapedWords: share(512, 2, 8),
    styleSheets: share(256, 4, 32),
    tailwindSheets: share(1024, 1, 4),
    webFonts: share(128, 8, 64),
  };
}
