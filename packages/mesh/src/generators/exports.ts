export { box, type GridOptions, interval, rectangle } from './box.js';
export { polyline, type PolylineOptions } from './polyline.js';
export { ficheraCorner, lShape, type ModelDomainOptions, slitDomain } from './reentrant-domains.js';
