export { cached } from './cached.js';
export { divisionsFor } from './generators/arguments.js';
export { UNIT_TRIANGLE_AREA } from './generators/delaunay/sizing.js';
export { zonesOf } from './groups.js';
export { findContact } from './location/contact.js';
export { LOCAL_EDGES, pointOf } from './simplex.js';
export { joinRows } from './topology/components.js';
export { gaussLegendre, type TriangleRule, triangleRule } from './quadrature.js';
