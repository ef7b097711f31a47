/** One number for each of x, y and z. */
export type Triple = readonly [x: number, y: number, z: number];

/** A field with one value in each cell of a rectangular grid, as an OVF file holds it. */
export interface GridField {
  /** The number of cells along each axis. */
  readonly grid: Triple;
  /** The size of a cell, in `meshUnit`. */
  readonly step: Triple;
  /** The grid's lowest corner, in `meshUnit`. Cell i has its centre at origin + (i + ½) step. */
  readonly origin: Triple;
  /** The unit of length as the file spells it, such as `m` or `nm`. */
  readonly meshUnit: string;
  /** The unit of the values as the file spells it, such as `A/m`; `1` if it gives none. */
  readonly valueUnit: string;
  /** Values per cell: 3 for a vector field. */
  readonly components: number;
  /** The values of cell (i, j, k) start at `components * (i + grid[0] * (j + grid[1] * k))`. */
  readonly values: Float64Array;
}

/** The first number of binary data, by its size in bytes. It shows the byte order. */
export const CHECK_VALUES = { 4: 1234567, 8: 123456789012345 } as const;
