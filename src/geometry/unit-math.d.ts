import type { LayoutUnit } from './layout-unit.js';

// The greatest or least of some LayoutUnits is one of them.
declare global {
  interface Math {
    max(...lengths: LayoutUnit[]): LayoutUnit;
    min(...lengths: LayoutUnit[]): LayoutUnit;
  }
}
