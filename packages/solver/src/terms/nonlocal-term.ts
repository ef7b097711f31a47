import { axpy, dot } from '@larmor/linalg/internal';
import type { Mesh } from '@larmor/mesh';
import type { EnergyTerm } from './term.js';

/** A linear map from m to its load. */
export interface LoadOperator {
  load(m: Float64Array, result: Float64Array): unknown;
}

/** The term of a costly linear operator. Asking again about the same m costs no evaluation. */
export class NonlocalTerm<Operator extends LoadOperator> implements EnergyTerm {
  readonly name: string;
  readonly mesh: Mesh;
  readonly steady = true;
  readonly costly = true;
  readonly operator: Operator;
  evaluations = 0;
  readonly #lastM: Float64Array;
  readonly #lastLoad: Float64Array;

  constructor(name: string, mesh: Mesh, operator: Operator) {
    this.name = name;
    this.mesh = mesh;
    this.operator = operator;
    this.#lastM = new Float64Array(3 * mesh.vertexCount);
    this.#lastLoad = new Float64Array(3 * mesh.vertexCount);
  }

  addLoad(m: Float64Array, _time: number, load: Float64Array): void {
    axpy(1, this.#loadOf(m), load);
  }

  energy(m: Float64Array): number {
    return 0 - dot(this.#loadOf(m), m) / 2;
  }

  #loadOf(m: Float64Array): Float64Array {
    const last = this.#lastM;
    let same = 0;
    while (same < last.length && last[same] === m[same]) same++;
    if (same < last.length) {
      this.operator.load(m, this.#lastLoad);
      this.evaluations++;
      last.set(m);
    }
    return this.#lastLoad;
  }
}
