/**
 * Boundary operators and potentials of Laplace's equation.
 *
 * @module larmor/bem
 */
export type { BoundaryOperator } from './boundary-operator.js';
export {
  doubleLayer,
  doubleLayerPotential,
  type GalerkinOptions,
  type OperatorOptions,
  singleLayer,
  singleLayerGradient,
  singleLayerPotential,
} from './laplace.js';
export type { Points } from './points.js';
export { type BoundarySpace, boundarySpace, type BoundarySpaceOptions } from './space.js';
