import type { Mesh } from '@larmor/mesh';

/**
 * The measure and the barycentric gradients of one cell at a time. Every cell is taken to lie in
 * three dimensions, so on a curve or a surface the gradients are the tangential ones.
 */
export class CellGeometry {
  /** Vertices per cell. */
  readonly size: number;
  /** ∇φ_a at 3a, 3a + 1 and 3a + 2, for each local vertex a. */
  readonly gradients = new Float64Array(12);
  measure = NaN;
  readonly #mesh: Mesh;
  /** The vector from local vertex 0 to local vertex a, laid out like the gradients. */
  readonly #edges = new Float64Array(12);

  constructor(mesh: Mesh) {
    this.#mesh = mesh;
    this.size = mesh.dimension + 1;
  }

  moveTo(cell: number): void {
    const { vertices, cells, spaceDimension } = this.#mesh;
    const { size, gradients } = this;
    const edges = this.#edges;
    const origin = spaceDimension * cells[size * cell];
    for (let a = 1; a < size; a++) {
      const vertex = spaceDimension * cells[size * cell + a];
      for (let c = 0; c < spaceDimension; c++) {
        edges[3 * a + c] = vertices[vertex + c] - vertices[origin + c];
      }
    }

    // The gradients are the basis dual to the edges: ∇φ_a · e_b = δ_ab.
    if (size === 2) {
      for (let k = 3; k < 6; k++) gradients[k] = edges[k];
    } else {
      // A triangle's normal stands in for the third edge.
      if (size === 3) cross(edges, 3, 6, edges, 9);
      else cross(edges, 3, 6, gradients, 9);
      cross(edges, 6, 9, gradients, 3);
      cross(edges, 9, 3, gradients, 6);
    }
    const determinant = gradients[3] * edges[3] + gradients[4] * edges[4] + gradients[5] * edges[5];
    this.measure = size === 4 ? Math.abs(determinant) / 6 : Math.sqrt(determinant) / (size - 1);

    const inverse = 1 / determinant;
    for (let c = 0; c < 3; c++) {
      let sum = 0;
      for (let a = 1; a < size; a++) sum += gradients[3 * a + c] *= inverse;
      gradients[c] = 0 - sum;
    }
  }
}

/** Writes the cross product of the vectors at `u` and `v` of `from` to `to`, at `at`. */
function cross(from: Float64Array, u: number, v: number, to: Float64Array, at: number): void {
  to[at] = from[u + 1] * from[v + 2] - from[u + 2] * from[v + 1];
  to[at + 1] = from[u + 2] * from[v] - from[u] * from[v + 2];
  to[at + 2] = from[u] * from[v + 1] - from[u + 1] * from[v];
}

/** The gradients of the P1 basis functions: per cell, per local vertex, per coordinate. */
export function basisGradients(mesh: Mesh): Float64Array {
  const geometry = new CellGeometry(mesh);
  const result = new Float64Array(mesh.cellCount * geometry.size * mesh.spaceDimension);
  for (let cell = 0, k = 0; cell < mesh.cellCount; cell++) {
    geometry.moveTo(cell);
    for (let a = 0; a < geometry.size; a++) {
      for (let c = 0; c < mesh.spaceDimension; c++) result[k++] = geometry.gradients[3 * a + c];
    }
  }
  return result;
}
