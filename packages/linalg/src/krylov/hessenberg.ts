import { maxNorm } from './vectors.js';

/** min |e₁ − H y| for an upper Hessenberg H that grows by columns, by Givens rotations. */
export class HessenbergLeastSquares {
  columnCount = 0;
  readonly #columns: Float64Array[] = [];
  readonly #cosines: Float64Array;
  readonly #sines: Float64Array;
  readonly #rhs: Float64Array;

  constructor(maxColumns: number) {
    this.#cosines = new Float64Array(maxColumns);
    this.#sines = new Float64Array(maxColumns);
    this.#rhs = new Float64Array(maxColumns + 1);
  }

  /** The place for the next column, to be filled before `append`. */
  get nextColumn(): Float64Array {
    return (this.#columns[this.columnCount] ??= new Float64Array(this.columnCount + 2));
  }

  /** The minimum over the columns so far. */
  get residual(): number {
    return Math.abs(this.#rhs[this.columnCount]);
  }

  reset(): void {
    this.columnCount = 0;
    this.#rhs[0] = 1;
  }

  /** Takes in the next column, unless it depends on the earlier ones; says whether it did. */
  append(): boolean {
    const j = this.columnCount;
    const h = this.nextColumn;
    for (let i = 0; i < j; i++) this.#rotate(h, i);
    const pivot = Math.hypot(h[j], h[j + 1]);
    if (pivot <= Number.EPSILON * maxNorm(h)) return false;
    this.#cosines[j] = h[j] / pivot;
    this.#sines[j] = h[j + 1] / pivot;
    this.#rotate(h, j);
    this.#rhs[j + 1] = 0;
    this.#rotate(this.#rhs, j);
    this.columnCount++;
    return true;
  }

  /** The minimiser y, in the first `columnCount` entries. Call `reset` before further use. */
  solve(): Float64Array {
    const y = this.#rhs;
    for (let j = this.columnCount - 1; j >= 0; j--) {
      const h = this.#columns[j];
      y[j] /= h[j];
      for (let i = 0; i < j; i++) y[i] -= h[i] * y[j];
    }
    return y;
  }

  #rotate(v: Float64Array, i: number): void {
    const upper = this.#cosines[i] * v[i] + this.#sines[i] * v[i + 1];
    v[i + 1] = this.#cosines[i] * v[i + 1] - this.#sines[i] * v[i];
    v[i] = upper;
  }
}
