import { type Model, type State, totalLoad } from '../model.js';
import { dotAt, largestCross } from '../vectors.js';

/** A point on the unit spheres, with the energy's gradient there. */
export class Iterate {
  readonly m: Float64Array;
  /** The tangential part of ∂E/∂m_i. */
  readonly gradient: Float64Array;
  /** The radial part, m_i·∂E/∂m_i. */
  readonly radial: Float64Array;
  torque = NaN;
  readonly #model: Model;
  readonly #time: number;
  readonly #inverseWeights: Float64Array;

  constructor(model: Model, { m, time }: State) {
    this.m = m.slice();
    this.gradient = new Float64Array(m.length);
    this.radial = new Float64Array(m.length / 3);
    this.#model = model;
    this.#time = time;
    this.#inverseWeights = model.magnet.weights.map((weight) => 1 / weight);
  }

  /** Brings everything up to date with `m`. */
  evaluate(): void {
    const { m, gradient, radial } = this;
    const load = totalLoad(this.#model.terms, m, this.#time, gradient);
    this.torque = largestCross(m, load, this.#inverseWeights);
    if (!Number.isFinite(this.torque)) throw new RangeError('The effective field is not finite.');
    for (let i = 0; i < m.length; i += 3) {
      const along = dotAt(load, m, i);
      radial[i / 3] = -along;
      for (let c = i; c < i + 3; c++) gradient[c] = along * m[c] - load[c];
    }
  }

  /**
   * E(this) − E(start) by the trapezoidal rule along the chord d, which is exact for a quadratic
   * energy. With m·d = ±|d|²/2 at its ends, no large numbers cancel, however short it is. For a
   * field that is not a gradient this is the work against the field.
   */
  energyAbove(start: Iterate): number {
    let sum = 0;
    for (let i = 0; i < this.radial.length; i++) {
      const radialChange = (this.radial[i] - start.radial[i]) / 2;
      for (let c = 3 * i; c < 3 * i + 3; c++) {
        const d = this.m[c] - start.m[c];
        sum += (this.gradient[c] + start.gradient[c] + radialChange * d) * d;
      }
    }
    return sum / 2;
  }
}
