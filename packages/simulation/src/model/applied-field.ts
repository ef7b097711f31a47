import type { Mesh } from '@larmor/mesh';
import { zeeman, type EnergyTerm, type Magnet, type Vector3 } from '@larmor/solver';
import { MU0 } from '../constants.js';
import { mayRead } from '../expressions/formula.js';
import { InputError, type KeyPath } from '../input-error.js';
import type { StageField } from '../options.js';
import { SimulationError } from '../simulation-error.js';
import { formatPoint, formatQuantity } from '../wording.js';
import { pointAt, vectorAt } from './sampling.js';
import type { Scales } from './scales.js';

/** No magnet makes more tesla than this, so the number was meant in another unit. */
const LARGEST_FIELD = 1000;

/** The applied field of a stage on a mesh in metres, whether it was given as B or as H. */
export class StageFieldOnMesh {
  readonly #mesh: Mesh;
  readonly #key: 'B' | 'H';
  readonly #given: (point: readonly number[], t: number) => Vector3;
  /** The given unit in T. */
  readonly #unit: number;
  readonly #uniform: boolean;
  readonly #steady: boolean;
  #steadyMean: Vector3 | undefined;

  constructor(mesh: Mesh, { B, H }: StageField) {
    const field = B ?? H ?? [0, 0, 0];
    const isConstant = typeof field !== 'function';
    this.#mesh = mesh;
    this.#key = H ? 'H' : 'B';
    this.#unit = H ? MU0 : 1;
    this.#given = isConstant ? () => field : field;
    this.#uniform = isConstant || !mayRead(field, 'xyz');
    this.#steady = isConstant || !mayRead(field, 't');
  }

  /** Refuses a field that is not finite or absurdly strong at a vertex at time t. */
  check(t: number, stagePath: KeyPath): void {
    const path = [...stagePath, this.#key];
    const count = this.#uniform ? 1 : this.#mesh.vertexCount;
    for (let i = 0; i < count; i++) {
      const vector = vectorAt((p) => this.#given(p, t), pointAt(this.#mesh.vertices, i), path);
      const strength = this.#unit * Math.hypot(...vector);
      if (strength <= LARGEST_FIELD) continue;
      throw new InputError(
        path,
        `reaches ${formatQuantity(strength, 'T')}, and the limit is ${LARGEST_FIELD} T. ` +
          'A plain number is in tesla under B, and in A/m under H.',
      );
    }
  }

  /** The Zeeman term of the scaled magnet. */
  term(magnet: Magnet, { length, field, time }: Scales): EnergyTerm {
    const factor = this.#unit / (MU0 * field);
    const scaled = ([x, y, z]: readonly number[], t: number): Vector3 => {
      const point = [x * length, y * length, z * length];
      const [u, v, w] = this.#given(point, t * time);
      if (Number.isFinite(u + v + w)) return [factor * u, factor * v, factor * w];
      const when = formatQuantity(t * time, 's');
      throw new SimulationError(
        `${this.#key} is not finite at ${formatPoint(point)}, t = ${when}.`,
      );
    };
    return zeeman(magnet, scaled, { uniform: this.#uniform, steady: this.#steady });
  }

  /** The mean of B in T, weighted by Ms. */
  mean(magnet: Magnet, t: number): Vector3 {
    if (this.#steadyMean) return this.#steadyMean;
    const { vertices, vertexCount } = this.#mesh;
    const values = new Float64Array(3 * (this.#uniform ? 1 : vertexCount));
    for (let i = 0; 3 * i < values.length; i++) {
      values.set(this.#given(pointAt(vertices, i), t), 3 * i);
    }
    const mean = (this.#uniform ? [...values] : magnet.mean(values)).map((x) => x * this.#unit);
    if (this.#steady) this.#steadyMean = mean;
    return mean;
  }
}
