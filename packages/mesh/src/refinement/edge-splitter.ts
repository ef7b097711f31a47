import { type IndexLists, rowsHolding } from '../indices.js';
import type { Mesh, Periodicity } from '../mesh.js';
import { MidpointTable } from './midpoint-table.js';

/** Splits edges of a mesh and of its descendants, each together with its periodic images. */
export class EdgeSplitter {
  readonly midpoints: MidpointTable;
  readonly #mesh: Mesh;
  /** Each periodicity's vertex map, followed by its inverse. */
  readonly #maps: Map<number, number>[];
  #cellsOfVertex: IndexLists | undefined;

  constructor(mesh: Mesh) {
    this.#mesh = mesh;
    this.midpoints = new MidpointTable(mesh.vertexCount);
    this.#maps = mesh.periodic.flatMap(({ pairs }) =>
      [0, 1].map((side) => {
        const map = new Map<number, number>();
        for (let i = side; i < pairs.length; i += 2) map.set(pairs[i], pairs[i ^ 1]);
        return map;
      }),
    );
  }

  /** The midpoint of the edge ab, which is made if there is none yet. */
  split(a: number, b: number): number {
    const known = this.midpoints.find(a, b);
    if (known >= 0) return known;
    const midpoint = this.midpoints.add(a, b);
    for (let i = 0; i < this.#maps.length; i++) {
      const map = this.#maps[i];
      const imageA = map.get(a);
      const imageB = map.get(b);
      if (imageA === undefined || imageB === undefined || !this.#shareCell(imageA, imageB))
        continue;
      const image = this.split(imageA, imageB);
      map.set(midpoint, image);
      this.#maps[i ^ 1].set(image, midpoint);
    }
    return midpoint;
  }

  /** The periodic pairs of old and new vertices. */
  periodic(): Periodicity[] {
    return this.#maps
      .filter((_, i) => i % 2 === 0)
      .map((map) => ({ pairs: Int32Array.from([...map].flat()) }));
  }

  /** The cells around each old vertex. */
  get cellsOfVertex(): IndexLists {
    const { cells, dimension, vertexCount } = this.#mesh;
    return (this.#cellsOfVertex ??= rowsHolding(cells, dimension + 1, vertexCount));
  }

  /** The old vertices that a vertex is a mean of. */
  #ancestors(vertex: number): number[] {
    if (vertex < this.midpoints.oldCount) return [vertex];
    return [0, 1].flatMap((end) => this.#ancestors(this.midpoints.parent(vertex, end)));
  }

  /** An edge can cut across a corner of a bent side. Its ends then have images, but it has none. */
  #shareCell(a: number, b: number): boolean {
    const { first, items } = this.cellsOfVertex;
    const ancestors = [...this.#ancestors(a), ...this.#ancestors(b)];
    const around = items.subarray(first[ancestors[0]], first[ancestors[0] + 1]);
    return around.some((cell) => ancestors.every((vertex) => cellHolds(this.#mesh, cell, vertex)));
  }
}

/** Whether a vertex is a corner of a cell. */
export function cellHolds({ cells, dimension }: Mesh, cell: number, vertex: number): boolean {
  const start = (dimension + 1) * cell;
  for (let i = start; i <= start + dimension; i++) if (cells[i] === vertex) return true;
  return false;
}
