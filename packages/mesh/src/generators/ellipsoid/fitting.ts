import { indicesWhere, positionsIn, selectRows, usedVertices } from '../../indices.js';
import { Distortion } from './distortion.js';
import { type Lattice, level } from './lattice.js';
import { descend } from './minimise.js';

/** The regularisations of the distortion, in turn. A lattice cell's determinant is 0.5. */
const EPSILONS = [0.5, 0.25, 0.1, 0.02];
const STEPS = 30;
const MAX_MOVE = 0.2;

/** Sites deeper than this below the surface stay where they are. */
const LAYER_DEPTH = 2.5;

/** Newton's method for the level at least halves a boundary site's distance in each step. */
const NEWTON_STEPS = 12;

/**
 * The distortion of the cells near the surface, as a function of their vertices. By symmetry only
 * one octant counts, and the unknowns are the vertices with no negative coordinate. That of a
 * boundary vertex is any point that projects onto it along a fixed direction.
 */
class SurfaceLayer {
  readonly #lattice: Lattice;
  readonly #semiAxes: readonly number[];
  /** The site of each unknown vertex, and the reverse. */
  readonly #moving: Int32Array;
  readonly #numbers: Int32Array;
  readonly #cells: Int32Array;
  /** A half for a cell that a mirror plane cuts in two. */
  readonly #weights: Float64Array;
  readonly #placed: Float64Array;
  /** The unknown vertices on the boundary, and the direction that each is projected along. */
  readonly #boundary: Int32Array;
  readonly #directions: Float64Array;
  readonly #distortion = new Distortion();

  constructor(lattice: Lattice, semiAxes: readonly number[]) {
    const { sites, cells, mirror } = lattice;
    const core = semiAxes.map((semiAxis) => Math.max(semiAxis - LAYER_DEPTH, 1e-3));
    const used = usedVertices(cells, mirror.length);
    this.#lattice = lattice;
    this.#semiAxes = semiAxes;
    this.#moving = used.filter((site) => mirror[site] === site && level(sites, site, core) > 1);
    this.#numbers = positionsIn(this.#moving, mirror.length);
    this.#placed = selectRows(sites, 3, this.#moving);
    this.#directions = new Float64Array(this.#placed.length);
    this.#boundary = indicesWhere(
      this.#moving.length,
      (v) => lattice.onBoundary[this.#moving[v]] > 0,
    );
    for (const v of this.#boundary) this.#approachSurface(v);

    const weights = new Float64Array(cells.length / 4).map((_, cell) => this.#weight(cell));
    const counted = indicesWhere(weights.length, (cell) => weights[cell] > 0);
    this.#cells = selectRows(cells, 4, counted);
    this.#weights = selectRows(weights, 1, counted);
  }

  /** The total distortion, and its gradient. */
  #evaluate(unknowns: Float64Array, gradient: Float64Array, epsilon: number): number {
    const { sites, mirror } = this.#lattice;
    const distortion = this.#distortion;
    this.#place(unknowns);
    gradient.fill(0);
    let total = 0;
    for (let cell = 0; cell < this.#weights.length; cell++) {
      for (let k = 0; k < 4; k++)
        this.#locate(this.#cells[4 * cell + k], distortion.corners, 3 * k);
      total += this.#weights[cell] * distortion.evaluate(epsilon);
      for (let k = 0; k < 4; k++) {
        const site = this.#cells[4 * cell + k];
        const number = this.#numbers[mirror[site]];
        for (let axis = 0; number >= 0 && axis < 3; axis++) {
          const factor = this.#weights[cell] * Math.sign(sites[3 * site + axis]);
          gradient[3 * number + axis] += factor * distortion.gradient[3 * k + axis];
        }
      }
    }
    this.#pullBack(gradient);
    return total;
  }

  /** Lowers the distortion, projecting along the normals at the present positions. */
  relax(epsilon: number): void {
    const unknowns = this.#placed.slice();
    unknowns.forEach((x, i) => (this.#directions[i] = x / this.#semiAxes[i % 3] ** 2));
    descend((x, gradient) => this.#evaluate(x, gradient, epsilon), unknowns, STEPS, MAX_MOVE);
    this.#place(unknowns);
  }

  /** The positions of all sites. */
  positions(): Float64Array {
    const result = new Float64Array(this.#lattice.sites.length);
    for (let site = 0; 3 * site < result.length; site++) this.#locate(site, result, 3 * site);
    return result;
  }

  #weight(cell: number): number {
    const { sites, cells, mirror } = this.#lattice;
    let weight = 1;
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let i = 4 * cell; i < 4 * cell + 4; i++) sum += sites[3 * cells[i] + axis];
      weight *= (1 + Math.sign(sum)) / 2;
    }
    for (let i = 4 * cell; i < 4 * cell + 4; i++) {
      if (this.#numbers[mirror[cells[i]]] >= 0) return weight;
    }
    return 0;
  }

  /** Σ p q / semi-axis² for vertex v of two arrays. */
  #product(p: Float64Array, q: Float64Array, v: number): number {
    let sum = 0;
    for (let axis = 0, i = 3 * v; axis < 3; axis++, i++)
      sum += (p[i] * q[i]) / this.#semiAxes[axis] ** 2;
    return sum;
  }

  #approachSurface(v: number): void {
    const x = this.#placed.subarray(3 * v, 3 * v + 3);
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const slope = x.map((coordinate, axis) => (2 * coordinate) / this.#semiAxes[axis] ** 2);
      const length = (level(x, 0, this.#semiAxes) - 1) / Math.hypot(...slope) ** 2;
      slope.forEach((entry, axis) => (x[axis] -= length * entry));
    }
  }

  /** Puts each boundary vertex at x = u − t d. A line that misses gives NaN, and a shorter step. */
  #place(unknowns: Float64Array): void {
    const d = this.#directions;
    this.#placed.set(unknowns);
    for (const v of this.#boundary) {
      const excess = level(unknowns, v, this.#semiAxes) - 1;
      const slope = this.#product(unknowns, d, v);
      const t = excess / (slope + Math.sqrt(slope * slope - excess * this.#product(d, d, v)));
      for (let i = 3 * v; i < 3 * v + 3; i++) this.#placed[i] -= t * d[i];
    }
  }

  #locate(site: number, out: Float64Array, at: number): void {
    const { sites, mirror } = this.#lattice;
    const number = this.#numbers[mirror[site]];
    for (let axis = 0; axis < 3; axis++) {
      const x = sites[3 * site + axis];
      out[at + axis] = number < 0 ? x : Math.sign(x) * this.#placed[3 * number + axis];
    }
  }

  /** The chain rule through the projection: g becomes g − n (g · d) / (n · d), with the normal n. */
  #pullBack(gradient: Float64Array): void {
    const x = this.#placed;
    const d = this.#directions;
    for (const v of this.#boundary) {
      let along = 0;
      for (let i = 3 * v; i < 3 * v + 3; i++) along += gradient[i] * d[i];
      const factor = along / this.#product(x, d, v);
      for (let axis = 0, i = 3 * v; axis < 3; axis++, i++) {
        gradient[i] -= (factor * x[i]) / this.#semiAxes[axis] ** 2;
      }
    }
  }
}

/** Moves a lattice's boundary onto an ellipsoid and relaxes the layers below. Returns all sites. */
export function fitToEllipsoid(lattice: Lattice, semiAxes: readonly number[]): Float64Array {
  const layer = new SurfaceLayer(lattice, semiAxes);
  for (const epsilon of EPSILONS) layer.relax(epsilon);
  return layer.positions();
}
