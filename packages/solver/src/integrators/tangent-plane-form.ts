import type { CsrMatrix } from '@larmor/linalg';
import { Arena, type RecordTable } from '@larmor/linalg/internal';
import { cellMeasures, edges, type Mesh } from '@larmor/mesh';
import { LOCAL_EDGES } from '@larmor/mesh/internal';
import { kernelModule, layouts } from '../kernels.generated.js';
import type { Magnet } from '../magnet.js';

/**
 * The matrix of ∫ (Ms/γ) (W v + m × v)·φ + c ∫ 2A ∇v : ∇φ on vectors with three components. See
 * kernels/tangent-plane.ts.
 */
export class TangentPlaneForm {
  readonly #arena = new Arena(kernelModule, { threads: 1 });
  readonly #matrix: RecordTable<string>;
  readonly #W: Float64Array;
  readonly #input: Float64Array;
  readonly #output: Float64Array;

  constructor({ mesh, Ms, gamma }: Magnet, exchangeMatrix: CsrMatrix) {
    const arena = this.#arena;
    const { count, vertices } = edges(mesh);
    // The edges are the first links, and the vertices follow.
    const linkCount = count + mesh.vertexCount;
    const ends = new Int32Array(2 * linkCount).map((_, k) =>
      k < 2 * count ? vertices[k] : (k >> 1) - count,
    );
    const stiffness = new Float64Array(linkCount).map(
      (_, link) => exchangeMatrix.get(ends[2 * link], ends[2 * link + 1]) / (link < count ? 1 : 2),
    );
    const d = mesh.dimension;
    const tripleProducts = cellMeasures(mesh).map(
      (measure, cell) => (measure * Ms[cell]) / (gamma[cell] * (d + 1) * (d + 2) * (d + 3)),
    );
    this.#matrix = arena.record(layouts.LinkMatrix, {
      linkCount,
      ends: arena.int32(ends),
      blocks: arena.float64(4 * linkCount),
      stiffness: arena.float64(stiffness),
      cellCount: mesh.cellCount,
      verticesPerCell: d + 1,
      cells: arena.int32(mesh.cells),
      cellLinks: arena.int32(cellLinks(mesh)),
      tripleProducts: arena.float64(tripleProducts),
    });
    this.#W = arena.float64(mesh.cells.length);
    this.#input = arena.float64(3 * mesh.vertexCount);
    this.#output = arena.float64(3 * mesh.vertexCount);
  }

  /** Assembles for W linear on each cell, given at the places of `mesh.cells`. */
  assemble(m: Float64Array, W: Float64Array, c: number): void {
    this.#input.set(m);
    this.#W.set(W);
    const { assembleLinks } = this.#arena.kernels;
    assembleLinks(this.#matrix.byteOffset, this.#input.byteOffset, this.#W.byteOffset, c);
  }

  /** Writes the matrix times `v`. */
  apply(v: Float64Array, result: Float64Array): void {
    this.#input.set(v);
    this.#output.fill(0);
    const { applyLinks } = this.#arena.kernels;
    applyLinks(this.#matrix.byteOffset, this.#input.byteOffset, this.#output.byteOffset);
    result.set(this.#output);
  }
}

/** For each cell, the link of each pair a ≤ b of its vertices. */
function cellLinks(mesh: Mesh): Int32Array {
  const { count, ofCell } = edges(mesh);
  const size = mesh.dimension + 1;
  const localEdges = LOCAL_EDGES[mesh.dimension];
  const perCell = localEdges.length + size;
  const links = new Int32Array(perCell * mesh.cellCount);
  for (let a = 0, pair = 0; a < size; a++) {
    for (let b = a; b < size; b++, pair++) {
      const edge = localEdges.findIndex((ends) => ends.includes(a) && ends.includes(b));
      for (let cell = 0; cell < mesh.cellCount; cell++) {
        links[perCell * cell + pair] =
          a === b ? count + mesh.cells[size * cell + a] : ofCell[localEdges.length * cell + edge];
      }
    }
  }
  return links;
}
