/** A hash set of rows of integers, which numbers the distinct rows in the order of their coming. */
export class RowSet {
  size = 0;
  readonly #width: number;
  readonly #rows: Int32Array;
  /** Open addressing: a row's number, or -1. At most half of the slots are ever taken. */
  readonly #slots: Int32Array;

  constructor(width: number, capacity: number) {
    this.#width = width;
    this.#rows = new Int32Array(width * capacity);
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity + 1))).fill(-1);
  }

  /** The number of a row, which is added if it is new. */
  add(row: Int32Array): number {
    const slot = this.#slotOf(row);
    if (this.#slots[slot] < 0) {
      for (let k = 0; k < this.#width; k++) this.#rows[this.#width * this.size + k] = row[k];
      this.#slots[slot] = this.size++;
    }
    return this.#slots[slot];
  }

  /** The number of a row, or -1. */
  find(row: Int32Array): number {
    return this.#slots[this.#slotOf(row)];
  }

  #slotOf(row: Int32Array): number {
    const width = this.#width;
    const mask = this.#slots.length - 1;
    let hash = 0;
    for (let k = 0; k < width; k++) {
      hash = Math.imul(hash ^ row[k], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const number = this.#slots[slot];
      if (number < 0) return slot;
      let k = 0;
      while (k < width && this.#rows[width * number + k] === row[k]) k++;
      if (k === width) return slot;
    }
  }
}

/** Numbers distinct points, three coordinates each, in the order of their coming. */
export class PointSet {
  readonly #rows: RowSet;
  readonly #point = new Float64Array(3);
  readonly #bits = new Int32Array(this.#point.buffer);

  constructor(capacity: number) {
    this.#rows = new RowSet(this.#bits.length, capacity);
  }

  /** The number of the point at an index of a table. */
  add(coordinates: Float64Array, index: number): number {
    // Adding zero turns −0 into 0, so that equal points have equal bits.
    for (let k = 0; k < 3; k++) this.#point[k] = coordinates[3 * index + k] + 0;
    return this.#rows.add(this.#bits);
  }
}

/** Sorts a row in place by insertion, which beats the built-in sort by far on four entries. */
export function sortRow(row: Int32Array): Int32Array {
  for (let i = 1; i < row.length; i++) {
    const value = row[i];
    let k = i;
    for (; k > 0 && row[k - 1] > value; k--) row[k] = row[k - 1];
    row[k] = value;
  }
  return row;
}
