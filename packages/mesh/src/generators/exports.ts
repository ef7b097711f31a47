export {
  checkWeaklyAcute,
  type WeaklyAcuteOptions,
  type WeaklyAcuteReport,
} from '../angle-condition/check.js';
export { makeWeaklyAcute } from '../angle-condition/repair.js';
export { box, type GridOptions, interval, rectangle } from './box.js';
export { cylinder, type CylinderOptions, disc, type DiscOptions } from './disc.js';
export { ellipsoid, type EllipsoidOptions } from './ellipsoid/ellipsoid.js';
export { extrude, type ExtrudeOptions } from './extrude.js';
export { polygon, type PolygonOptions, type PolygonRegion } from './polygon.js';
export { polyline, type PolylineOptions } from './polyline.js';
export { ficheraCorner, lShape, type ModelDomainOptions, slitDomain } from './reentrant-domains.js';
