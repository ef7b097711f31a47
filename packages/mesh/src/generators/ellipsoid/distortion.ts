/** Σ |edge|² and Σ |∇λ|² of a lattice tetrahedron, with its barycentric coordinates λ. */
const LATTICE_EDGES = 5;
const LATTICE_GRADIENTS = 8;

/** For each vertex, the opposite face, anticlockwise seen from that vertex. */
const FACES = [1, 3, 2, 0, 2, 3, 0, 3, 1, 0, 1, 2];

/**
 * The distortion of a tetrahedron: (Σ |∇λ|²)⁴ + (Σ |edge|²)⁴, each relative to the lattice. The
 * first term punishes small heights, which limit explicit time steps, and the second long edges.
 */
export class Distortion {
  /** The input: four vertices. */
  readonly corners = new Float64Array(12);
  /** The output: the derivative by each of their coordinates. */
  readonly gradient = new Float64Array(12);
  readonly #normals = new Float64Array(12);

  /**
   * With D six times the volume, (D + √(D² + ε²)) / 2 stands in for D. For ε > 0 an inverted cell
   * then has a finite distortion, which falls as it unfolds (Garanzha and Kaporin).
   */
  evaluate(epsilon: number): number {
    const x = this.corners;
    const n = this.#normals;
    const gradient = this.gradient;
    // The normals n = D ∇λ are also the derivatives of D.
    let normals = 0;
    for (let i = 0; i < 12; i += 3) {
      const o = 3 * FACES[i];
      const a = 3 * FACES[i + 1];
      const b = 3 * FACES[i + 2];
      const ax = x[a] - x[o], ay = x[a + 1] - x[o + 1], az = x[a + 2] - x[o + 2]; // prettier-ignore
      const bx = x[b] - x[o], by = x[b + 1] - x[o + 1], bz = x[b + 2] - x[o + 2]; // prettier-ignore
      n[i] = ay * bz - az * by;
      n[i + 1] = az * bx - ax * bz;
      n[i + 2] = ax * by - ay * bx;
      normals += n[i] * n[i] + n[i + 1] * n[i + 1] + n[i + 2] * n[i + 2];
    }
    let determinant = 0;
    let edges = 0;
    for (let axis = 0; axis < 3; axis++) {
      determinant += n[axis] * (x[axis] - x[3 + axis]);
      const mean = (x[axis] + x[3 + axis] + x[6 + axis] + x[9 + axis]) / 4;
      for (let i = axis; i < 12; i += 3) {
        gradient[i] = x[i] - mean;
        edges += 4 * gradient[i] * gradient[i];
      }
    }

    const root = Math.sqrt(determinant * determinant + epsilon * epsilon);
    const positive = (determinant + root) / 2;
    const flatness = fourthPower(normals / (positive * positive * LATTICE_GRADIENTS));
    const length = fourthPower(edges / LATTICE_EDGES);
    for (let i = 0; i < 12; i++) {
      gradient[i] = ((32 * length) / edges) * gradient[i] - ((8 * flatness) / root) * n[i];
    }
    this.#addNormalTerms((8 * flatness) / normals);
    return flatness + length;
  }

  /** Adds factor · ∂ Σ |n|² / 2. For a face's vertex p, followed by q and r, that is (q − r) × n. */
  #addNormalTerms(factor: number): void {
    const x = this.corners;
    const n = this.#normals;
    for (let i = 0; i < 12; i += 3) {
      for (let k = 0; k < 3; k++) {
        const p = 3 * FACES[i + k];
        const q = 3 * FACES[i + ((k + 1) % 3)];
        const r = 3 * FACES[i + ((k + 2) % 3)];
        const dx = x[q] - x[r], dy = x[q + 1] - x[r + 1], dz = x[q + 2] - x[r + 2]; // prettier-ignore
        this.gradient[p] += factor * (dy * n[i + 2] - dz * n[i + 1]);
        this.gradient[p + 1] += factor * (dz * n[i] - dx * n[i + 2]);
        this.gradient[p + 2] += factor * (dx * n[i + 1] - dy * n[i]);
      }
    }
  }
}

function fourthPower(x: number): number {
  return x * x * (x * x);
}
