import { axpy, dot } from '@larmor/linalg/internal';
import type { Mesh } from '@larmor/mesh';
import type { EnergyTerm } from './term.js';

/** The row and column of the six stored entries of a symmetric tensor. */
export const tensorEntries = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [0, 2],
  [1, 2],
] as const;

/** The term with the load T_i m_i and the energy ½ Σ (trace T_i − m_i·T_i m_i). */
export class TensorTerm implements EnergyTerm {
  readonly name: string;
  readonly mesh: Mesh;
  readonly steady = true;
  /** Six entries per vertex, in the order of `tensorEntries`. */
  readonly tensors: Float64Array;

  constructor(name: string, mesh: Mesh, tensors: Float64Array) {
    this.name = name;
    this.mesh = mesh;
    this.tensors = tensors;
  }

  addLoad(m: Float64Array, _time: number, load: Float64Array): void {
    const T = this.tensors;
    for (let i = 0, k = 0; k < T.length; i += 3, k += 6) {
      load[i] += T[k] * m[i] + T[k + 3] * m[i + 1] + T[k + 4] * m[i + 2];
      load[i + 1] += T[k + 3] * m[i] + T[k + 1] * m[i + 1] + T[k + 5] * m[i + 2];
      load[i + 2] += T[k + 4] * m[i] + T[k + 5] * m[i + 1] + T[k + 2] * m[i + 2];
    }
  }

  energy(m: Float64Array): number {
    const T = this.tensors;
    let sum = 0;
    for (let i = 0, k = 0; k < T.length; i += 3, k += 6) {
      const x = m[i];
      const y = m[i + 1];
      const z = m[i + 2];
      const diagonal = T[k] * (1 - x * x) + T[k + 1] * (1 - y * y) + T[k + 2] * (1 - z * z);
      sum += diagonal / 2 - (T[k + 3] * x * y + T[k + 4] * x * z + T[k + 5] * y * z);
    }
    return sum;
  }
}

/** The term with a fixed load b_i and the energy −Σ b_i·m_i. */
export class FixedLoadTerm implements EnergyTerm {
  readonly name: string;
  readonly mesh: Mesh;
  readonly steady = true;
  readonly load: Float64Array;

  constructor(name: string, mesh: Mesh, load: Float64Array) {
    this.name = name;
    this.mesh = mesh;
    this.load = load;
  }

  addLoad(_m: Float64Array, _time: number, load: Float64Array): void {
    axpy(1, this.load, load);
  }

  energy(m: Float64Array): number {
    return 0 - dot(this.load, m);
  }
}
