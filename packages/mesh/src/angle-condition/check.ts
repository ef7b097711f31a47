import { checkOptions, finite, refuse } from '../generators/arguments.js';
import { indicesWhere, selectRows } from '../indices.js';
import type { Mesh } from '../mesh.js';
import { LOCAL_EDGES, simplexMeasure } from '../simplex.js';
import { edges } from '../topology/adjacency.js';

/** Options of `checkWeaklyAcute`. */
export interface WeaklyAcuteOptions {
  /** Per cell, the coefficient a ≥ 0 in K_ij = ∫ a ∇φ_i · ∇φ_j; 1 by default. */
  readonly coefficient?: ArrayLike<number>;
  /** An excess up to this is rounding error; 1e-9 by default. */
  readonly tolerance?: number;
}

/** The edges with a positive entry in the P1 stiffness matrix K, the worst first. */
export interface WeaklyAcuteReport {
  /** Whether there are none. */
  readonly holds: boolean;
  /** How many there are. */
  readonly count: number;
  /** How many edges the mesh has. */
  readonly edgeCount: number;
  /** Two vertices per offending edge. */
  readonly edges: Int32Array;
  /** `spaceDimension` coordinates per offending edge. */
  readonly midpoints: Float64Array;
  /** Per offending edge, K_ij / √(K_ii K_jj): between 0 and 1, whatever the unit of length. */
  readonly excess: Float64Array;
  /** The largest excess, or 0. */
  readonly worst: number;
}

/** (b − a) · (d − c) for four vertices. */
function edgeProduct(mesh: Mesh, a: number, b: number, c: number, d: number): number {
  const { vertices: x, spaceDimension: n } = mesh;
  let sum = 0;
  for (let k = 0; k < n; k++) sum += (x[n * b + k] - x[n * a + k]) * (x[n * d + k] - x[n * c + k]);
  return sum;
}

/** ∫ ∇φ_i · ∇φ_j over a cell of the given measure, for the ends i and j of a local edge. */
function localEntry(mesh: Mesh, cell: number, local: number, measure: number): number {
  const { cells, dimension } = mesh;
  if (dimension === 1) return -1 / measure;
  const at = (dimension + 1) * cell;
  const i = cells[at + LOCAL_EDGES[dimension][local][0]];
  const j = cells[at + LOCAL_EDGES[dimension][local][1]];
  // −cot θ / 2, with the angle θ opposite the edge.
  if (dimension === 2)
    return -edgeProduct(mesh, cells[at + local], i, cells[at + local], j) / (4 * measure);
  // −|kl| cot θ / 6, with the dihedral angle θ at the opposite edge kl, by Lagrange's identity.
  const k = cells[at + LOCAL_EDGES[3][5 - local][0]];
  const l = cells[at + LOCAL_EDGES[3][5 - local][1]];
  const normals =
    edgeProduct(mesh, k, l, k, l) * edgeProduct(mesh, k, i, k, j) -
    edgeProduct(mesh, k, l, k, i) * edgeProduct(mesh, k, l, k, j);
  return -normals / (36 * measure);
}

/** Per edge, K_ij / √(K_ii K_jj); NaN where the coefficient vanishes all around a vertex. */
function scaledEntries(mesh: Mesh, coefficient?: ArrayLike<number>): Float64Array {
  const { count, vertices: ends, ofCell } = edges(mesh);
  const perCell = LOCAL_EDGES[mesh.dimension].length;
  const entries = new Float64Array(count);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const weight = coefficient ? coefficient[cell] : 1;
    if (!(weight >= 0 && weight < Infinity)) {
      refuse(`checkWeaklyAcute: coefficient[${cell}]`, 'a finite number, zero or more', weight);
    }
    const measure = simplexMeasure(mesh, mesh.cells, mesh.dimension + 1, cell);
    for (let local = 0; local < perCell; local++) {
      entries[ofCell[perCell * cell + local]] += weight * localEntry(mesh, cell, local, measure);
    }
  }
  // The rows of K add up to zero.
  const diagonal = new Float64Array(mesh.vertexCount);
  ends.forEach((vertex, i) => (diagonal[vertex] -= entries[i >> 1]));
  const roots = diagonal.map(Math.sqrt);
  return entries.map((entry, edge) => entry / roots[ends[2 * edge]] / roots[ends[2 * edge + 1]]);
}

/**
 * Finds the positive off-diagonal entries of the P1 stiffness matrix. Where there are none, the
 * mesh is weakly acute, and normalising a field at the vertices cannot raise its exchange energy.
 */
export function checkWeaklyAcute(mesh: Mesh, options: WeaklyAcuteOptions = {}): WeaklyAcuteReport {
  checkOptions(options, 'checkWeaklyAcute: options');
  const { coefficient } = options;
  const tolerance = finite(options.tolerance ?? 1e-9, 'checkWeaklyAcute: tolerance');
  if (tolerance < 0) refuse('checkWeaklyAcute: tolerance', 'zero or more', tolerance);
  if (coefficient !== undefined && coefficient.length !== mesh.cellCount) {
    refuse('checkWeaklyAcute: coefficient', `a list of ${mesh.cellCount} numbers`, coefficient);
  }

  const entries = scaledEntries(mesh, coefficient);
  const offending = indicesWhere(entries.length, (edge) => entries[edge] > tolerance);
  offending.sort((e, f) => entries[f] - entries[e] || e - f);
  const ends = selectRows(edges(mesh).vertices, 2, offending);
  const { vertices, spaceDimension: n } = mesh;
  const midpoints = new Float64Array(n * offending.length).map((_, i) => {
    const edge = Math.floor(i / n);
    return (
      (vertices[n * ends[2 * edge] + (i % n)] + vertices[n * ends[2 * edge + 1] + (i % n)]) / 2
    );
  });
  const excess = selectRows(entries, 1, offending);
  return {
    holds: offending.length === 0,
    count: offending.length,
    edgeCount: entries.length,
    edges: ends,
    midpoints,
    excess,
    worst: excess.at(0) ?? 0,
  };
}
