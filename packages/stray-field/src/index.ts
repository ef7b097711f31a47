export type { BoundaryRule } from './boundary-values.js';
export type { StrayFieldOptions } from './options.js';
export { type StrayField, strayField } from './stray-field.js';
