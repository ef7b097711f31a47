import { axpy, dot } from '@larmor/linalg/internal';
import { tensorEntries } from './local-terms.js';
import type { EnergyTerm } from './term.js';

/** A linear map from m to its load. */
export interface LoadOperator {
  load(m: Float64Array, result: Float64Array): unknown;
}

/** The term of a costly linear operator. Asking again about the same m costs no evaluation. */
export class NonlocalTerm<Operator extends LoadOperator = LoadOperator> implements EnergyTerm {
  readonly name: string;
  readonly steady = true;
  readonly costly = true;
  readonly operator: Operator;
  evaluations = 0;
  readonly #lastM: Float64Array;
  readonly #lastLoad: Float64Array;
  #localPart: Float64Array | undefined;

  constructor(name: string, operator: Operator, vertexCount: number) {
    this.name = name;
    this.operator = operator;
    this.#lastM = new Float64Array(3 * vertexCount);
    this.#lastLoad = new Float64Array(3 * vertexCount);
  }

  addLoad(m: Float64Array, _time: number, load: Float64Array): void {
    axpy(1, this.#loadOf(m), load);
  }

  energy(m: Float64Array): number {
    return 0 - dot(this.#loadOf(m), m) / 2;
  }

  /**
   * The symmetric tensors T_i for which T_i m is closest to the load of every uniform m. For the
   * stray field they are −w_i times the demagnetising tensor at the vertex.
   */
  get localPart(): Float64Array {
    if (this.#localPart) return this.#localPart;
    const { length } = this.#lastM;
    const responses = [0, 1, 2].map((axis) => {
      const uniform = new Float64Array(length).map((_, i) => Number(i % 3 === axis));
      return this.#evaluate(uniform, new Float64Array(length));
    });
    return (this.#localPart = new Float64Array(2 * length).map((_, k) => {
      const [row, column] = tensorEntries[k % 6];
      const i = 3 * Math.floor(k / 6);
      return (responses[column][i + row] + responses[row][i + column]) / 2;
    }));
  }

  #loadOf(m: Float64Array): Float64Array {
    const last = this.#lastM;
    let same = 0;
    while (same < last.length && last[same] === m[same]) same++;
    if (same < last.length) {
      this.#evaluate(m, this.#lastLoad);
      last.set(m);
    }
    return this.#lastLoad;
  }

  #evaluate(m: Float64Array, load: Float64Array): Float64Array {
    this.evaluations++;
    this.operator.load(m, load);
    return load;
  }
}
