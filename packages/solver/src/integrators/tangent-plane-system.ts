import { massMatrix } from '@larmor/assembly';
import {
  cholesky,
  type CsrMatrix,
  gmresSolver,
  type KrylovSolver,
  type LinearOperator,
  type ThreadOptions,
} from '@larmor/linalg';
import { type Magnet, nodalDynamics } from '../magnet.js';
import { TangentFrames } from './tangent-frames.js';
import { TangentPlaneForm } from './tangent-plane-form.js';

/** The settings of the linear solves. */
export interface TangentPlaneOptions extends ThreadOptions {
  readonly solverTolerance: number;
}

/** Solves a `TangentPlaneForm` for a tangent field v, in two unknowns per vertex, by GMRES. */
export class TangentPlaneSystem {
  readonly #form: TangentPlaneForm;
  readonly #frames: TangentFrames;
  readonly #solver: KrylovSolver;
  readonly #rightHandSide: Float64Array;
  readonly #solution: Float64Array;

  /** The preconditioner is built for c = `typicalC`. */
  constructor(
    magnet: Magnet,
    exchangeMatrix: CsrMatrix,
    typicalC: number,
    options: TangentPlaneOptions,
  ) {
    const { vertexCount } = magnet.mesh;
    const form = (this.#form = new TangentPlaneForm(magnet, exchangeMatrix));
    const frames = (this.#frames = new TangentFrames(vertexCount));
    const operator = inTangentPlanes(frames, (v, result) => form.apply(v, result));
    this.#solver = gmresSolver(operator, {
      preconditioner: preconditioner(magnet, exchangeMatrix.scale(typicalC), frames, options),
      tolerance: options.solverTolerance,
    });
    this.#rightHandSide = new Float64Array(2 * vertexCount);
    this.#solution = new Float64Array(2 * vertexCount);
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

/** A map of vectors with three components, between the coordinates of the tangent planes. */
function inTangentPlanes(
  frames: TangentFrames,
  map: (v: Float64Array, result: Float64Array) => void,
): LinearOperator {
  const size = 2 * frames.vertexCount;
  const from = new Float64Array(3 * frames.vertexCount);
  const to = new Float64Array(3 * frames.vertexCount);
  return {
    rowCount: size,
    columnCount: size,
    apply(x, result = new Float64Array(size)) {
      map(frames.toVectors(x, from), to);
      return frames.toCoordinates(to, result);
    },
  };
}

/**
 * In a tangent plane m × acts as i, so the matrix is about (α + i) M + S. Its stand-in
 * |α + i| M + S is scalar and free of m. That leaves eigenvalues between 1 and exp(i arg(α + i)) on
 * any mesh and for any step, and a turn by half that angle centres them on the real axis.
 */
function preconditioner(
  magnet: Magnet,
  stiffness: CsrMatrix,
  frames: TangentFrames,
  options: ThreadOptions,
): LinearOperator {
  const { Ms, alpha, gamma } = magnet;
  const density = Ms.map((value, cell) => (value * Math.hypot(1, alpha[cell])) / gamma[cell]);
  const factor = cholesky(massMatrix(magnet.space, density).add(stiffness), options);
  const inverse = inTangentPlanes(frames, (v, result) => factor.solve(v, result));
  const angles = nodalDynamics(magnet).alpha.map((value) => Math.atan2(1, value) / 2);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  return {
    ...inverse,
    apply(x, result) {
      const y = inverse.apply(x, result);
      for (let i = 0; i < angles.length; i++) {
        const first = y[2 * i];
        y[2 * i] = cosines[i] * first + sines[i] * y[2 * i + 1];
        y[2 * i + 1] = cosines[i] * y[2 * i + 1] - sines[i] * first;
      }
      return y;
    },
  };
}
