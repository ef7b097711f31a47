// The types of @kninnug/constrainautor. The package offers its TypeScript source as its types, and
// that does not compile as an ES module, so the root tsconfig.json points here instead.
import type Delaunator from 'delaunator';

/** Makes a Delaunay triangulation contain given edges, by flipping its own in place. */
export default class Constrainautor {
  constructor(delaunay: Delaunator<Float64Array>);
  /** Forces in the edge between each pair of points. */
  constrainAll(edges: readonly [number, number][]): this;
}
