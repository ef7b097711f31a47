import { massMatrix } from '@larmor/assembly';
import {
  cholesky,
  type CsrMatrix,
  gmresSolver,
  type KrylovSolver,
  type LinearOperator,
  type ThreadOptions,
} from '@larmor/linalg';
import type { Magnet } from '../magnet.js';
import { TangentFrames } from './tangent-frames.js';
import { TangentPlaneForm } from './tangent-plane-form.js';

/** The settings of the linear solves. */
export interface TangentPlaneOptions extends ThreadOptions {
  readonly solverTolerance: number;
}

/**
 * Solves a `TangentPlaneForm` for a tangent field v, in two unknowns per vertex, by GMRES. The
 * preconditioner replaces α v + m × v by its length √(1 + α²) v. That leaves one scalar matrix
 * which does not depend on m, and an iteration count that depends on neither mesh nor step.
 */
export class TangentPlaneSystem {
  readonly #form: TangentPlaneForm;
  readonly #frames: TangentFrames;
  readonly #solver: KrylovSolver;
  readonly #rightHandSide: Float64Array;
  readonly #solution: Float64Array;

  constructor(
    magnet: Magnet,
    exchangeMatrix: CsrMatrix,
    typicalC: number,
    options: TangentPlaneOptions,
  ) {
    const { Ms, alpha, gamma, weights } = magnet;
    const form = (this.#form = new TangentPlaneForm(magnet, exchangeMatrix));
    const frames = (this.#frames = new TangentFrames(weights.length));
    const density = Ms.map((value, cell) => (value * Math.hypot(1, alpha[cell])) / gamma[cell]);
    const factor = cholesky(
      massMatrix(magnet.space, density).add(exchangeMatrix, typicalC),
      options,
    );

    const size = 2 * weights.length;
    const from = new Float64Array(3 * weights.length);
    const to = new Float64Array(3 * weights.length);
    const inTangentPlanes = (map: (x: Float64Array, y: Float64Array) => void): LinearOperator => ({
      rowCount: size,
      columnCount: size,
      apply(x, result = new Float64Array(size)) {
        map(frames.toVectors(x, from), to);
        return frames.toCoordinates(to, result);
      },
    });
    this.#solver = gmresSolver(
      inTangentPlanes((x, y) => form.apply(x, y)),
      {
        preconditioner: inTangentPlanes((x, y) => factor.solve(x, y)),
        tolerance: options.solverTolerance,
      },
    );
    this.#rightHandSide = new Float64Array(size);
    this.#solution = new Float64Array(size);
  }

  /** Overwrites the guess `v` with the solution for the form with these m, W and c. */
  solve(m: Float64Array, W: Float64Array, c: number, load: Float64Array, v: Float64Array): void {
    const frames = this.#frames;
    frames.moveTo(m);
    this.#form.assemble(m, W, c);
    frames.toCoordinates(load, this.#rightHandSide);
    frames.toCoordinates(v, this.#solution);
    frames.toVectors(this.#solver.solve(this.#rightHandSide, this.#solution), v);
  }
}
