export { cached } from './cached.js';
export { zonesOf } from './groups.js';
export { LOCAL_EDGES, LOCAL_FACETS, simplexMeasure } from './simplex.js';
export { facetTable } from './topology/adjacency.js';
export { findFaces } from './topology/face-table.js';
export { joinRows } from './topology/components.js';
export { gaussLegendre, type TriangleRule, triangleRule } from './quadrature.js';
