export type { Dimension, FacetGroup, Mesh, Periodicity, Region } from './mesh.js';
export * from './generators/exports.js';
