/**
 * The magnetostatic field of a meshed body.
 *
 * @module larmor/stray-field
 */
export type { BoundaryRule } from './boundary-values.js';
export type { StrayFieldOptions } from './options.js';
export { type StrayField, strayField } from './stray-field.js';
