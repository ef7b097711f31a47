// Laplace's layer operators, with the kernel G(x, y) = 1 / (4π |x − y|).
import type { ThreadOptions } from '@larmor/linalg';
import { boundingBox } from '@larmor/mesh';
import { assemble } from './assembly/assemble.js';
import { type BoundaryOperator, boundaryOperator } from './boundary-operator.js';
import { flatPoints, type Points } from './points.js';
import { PointSide } from './sides/point-side.js';
import { TriangleSide } from './sides/triangle-side.js';
import type { BoundarySpace } from './space.js';

/** Options of every boundary operator and potential. */
export interface OperatorOptions extends ThreadOptions {
  /**
   * `'compressed'`, the default, has nested bases: its memory and time grow in proportion to the
   * unknowns. `'dense'` integrates and stores every entry.
   */
  readonly storage?: 'compressed' | 'dense';
  /**
   * The relative error allowed to quadrature, compression and rounding, from 1e-13 to 1e-2. The
   * default is 1e-6. Below that, entries are stored in double precision and take twice the memory.
   */
  readonly tolerance?: number;
}

/** Options of a Galerkin operator. */
export interface GalerkinOptions extends OperatorOptions {
  /** The space of the rows, on this surface or on one that does not cross it. Default: the columns'. */
  readonly test?: BoundarySpace;
}

type Rows = BoundarySpace | { readonly points: Float64Array; readonly gradient: boolean };

function layerOperator(
  rows: Rows,
  space: BoundarySpace,
  doubleLayer: boolean,
  { storage = 'compressed', tolerance = 1e-6, threads }: OperatorOptions,
): BoundaryOperator {
  if (storage !== 'compressed' && storage !== 'dense') {
    throw new RangeError(`storage must be 'compressed' or 'dense', but is ${String(storage)}.`);
  }
  if (!(tolerance >= 1e-13 && tolerance <= 1e-2)) {
    throw new RangeError(`tolerance must lie between 1e-13 and 1e-2, but is ${tolerance}.`);
  }
  // A power of two brings the surface to unit size without rounding.
  const { min, max } = boundingBox(space.mesh);
  const unit =
    2 ** Math.round(Math.log2(Math.hypot(max[0] - min[0], max[1] - min[1], max[2] - min[2])));
  const atPoints = 'points' in rows;
  const accuracy = {
    tolerance,
    linear: space.element === 'P1' || (!atPoints && rows.element === 'P1'),
    dipoles: doubleLayer || (atPoints && rows.gradient),
  };
  const trial = new TriangleSide(space, unit, doubleLayer, accuracy);
  let test: TriangleSide | PointSide = trial;
  if (atPoints) test = new PointSide(rows.points, unit, rows.gradient);
  else if (rows !== space || doubleLayer) test = new TriangleSide(rows, unit, false, accuracy);

  const lengthPower = (atPoints ? 1 : 3) - Number(accuracy.dipoles);
  const matrix = assemble({ test, trial, accuracy }, storage === 'compressed', { threads });
  return boundaryOperator(matrix, unit ** lengthPower / (4 * Math.PI));
}

/** The Galerkin single layer V, with entries ∫∫ ψ_i(x) G(x, y) φ_j(y). */
export function singleLayer(space: BoundarySpace, options: GalerkinOptions = {}): BoundaryOperator {
  return layerOperator(options.test ?? space, space, false, options);
}

/**
 * The Galerkin double layer K, with entries ∫∫ ψ_i(x) ∂G/∂n_y φ_j(y). Normals follow the order of
 * each cell's corners; if they leave a closed surface, K 1 = −1/2 on it.
 */
export function doubleLayer(space: BoundarySpace, options: GalerkinOptions = {}): BoundaryOperator {
  return layerOperator(options.test ?? space, space, true, options);
}

/** Maps a density φ to ∫ G(x, y) φ(y) at each point x, which may lie on the surface. */
export function singleLayerPotential(
  space: BoundarySpace,
  points: Points,
  options: OperatorOptions = {},
): BoundaryOperator {
  return layerOperator({ points: flatPoints(points), gradient: false }, space, false, options);
}

/** Maps a density φ to ∫ ∂G/∂n_y φ(y) at each point; on the surface, to the principal value. */
export function doubleLayerPotential(
  space: BoundarySpace,
  points: Points,
  options: OperatorOptions = {},
): BoundaryOperator {
  return layerOperator({ points: flatPoints(points), gradient: false }, space, true, options);
}

/**
 * Maps a density to the gradient of its single-layer potential, three entries per point. On a cell
 * that is the mean of the two sides; on an edge it is infinite unless the density is smooth there.
 */
export function singleLayerGradient(
  space: BoundarySpace,
  points: Points,
  options: OperatorOptions = {},
): BoundaryOperator {
  return layerOperator({ points: flatPoints(points), gradient: true }, space, false, options);
}
