import type { Arena } from '@larmor/linalg/internal';
import type { Kernels } from '../kernels.generated.js';
import { padded } from '../padding.js';

/** A dense matrix in the product's layout, padded with zeros. */
export interface Panel {
  readonly address: number;
  /** A multiple of four. */
  readonly rowCount: number;
  /** Even. */
  readonly columnCount: number;
}

/** Holds an operator's panels in single or double precision. */
export class PanelStore {
  readonly arena: Arena<Kernels>;
  readonly singlePrecision: boolean;

  constructor(arena: Arena<Kernels>, singlePrecision: boolean) {
    this.arena = arena;
    this.singlePrecision = singlePrecision;
  }

  /** Copies a row-major matrix, four rows interleaved, so that the product reads one stream. */
  add(values: Float64Array, rows: number, columns: number, stride: number): Panel {
    const rowCount = padded(rows, 4);
    const columnCount = padded(columns, 2);
    const size = rowCount * columnCount;
    const address = this.arena.allocate(size * (this.singlePrecision ? 4 : 8));
    const panel = this.singlePrecision
      ? new Float32Array(this.arena.buffer, address, size)
      : new Float64Array(this.arena.buffer, address, size);
    for (let i = 0; i < rows; i++) {
      const start = (i & ~3) * columnCount + 2 * (i & 3);
      for (let j = 0; j < columns; j++)
        panel[start + 4 * (j & ~1) + (j & 1)] = values[i * stride + j];
    }
    return { address, rowCount, columnCount };
  }
}
