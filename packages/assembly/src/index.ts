/**
 * Finite element spaces, coefficients and matrices.
 *
 * @module larmor/assembly
 */
export { basisGradients } from './cell-geometry.js';
export { cellValues, type Coefficient } from './coefficient.js';
export { gradientMatrix, lumpedMass, massMatrix, stiffnessMatrix } from './matrices.js';
export { type FiniteElement, P1, space, type Space } from './space.js';
