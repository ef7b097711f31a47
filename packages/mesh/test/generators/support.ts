import { expect } from 'vitest';
import { boundary, cellMeasures, createMesh, edges, findFacetGroup } from '../../src/index.js';

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** A flat array cut into rows. */
export function rows(flat, width) {
  return Array.from({ length: flat.length / width }, (_, i) =>
    Array.from(flat.slice(width * i, width * (i + 1))),
  );
}

export const pointsOf = (mesh) => rows(mesh.vertices, mesh.spaceDimension);

export const distance = (p, q) => Math.hypot(...p.map((x, axis) => x - q[axis]));

/** A facet group as a mesh of its own. */
export function groupMesh(mesh, name) {
  const { vertices, spaceDimension } = mesh;
  const cells = findFacetGroup(mesh, name).facets;
  return createMesh({ vertices, cells, dimension: mesh.dimension - 1, spaceDimension });
}

export const groupMeasure = (mesh, name) => sum(cellMeasures(groupMesh(mesh, name)));

/** A hanging vertex or a mismatched diagonal would add to this. */
export const boundaryMeasure = (mesh) => sum(cellMeasures(boundary(mesh).mesh));

export function regionMeasure(mesh, name) {
  const measures = cellMeasures(mesh);
  const { cells } = mesh.regions.find((region) => region.name === name);
  return sum(Array.from(cells, (cell) => measures[cell]));
}

export function edgeLengths(mesh) {
  const points = pointsOf(mesh);
  return rows(edges(mesh).vertices, 2).map(([u, v]) => distance(points[u], points[v]));
}

export const least = (values) => values.reduce((a, b) => Math.min(a, b));
export const greatest = (values) => values.reduce((a, b) => Math.max(a, b));

const minus = (p, q) => p.map((x, axis) => x - q[axis]);
const dot = (p, q) => sum(p.map((x, axis) => x * q[axis]));
const cross = ([a, b, c], [d, e, f]) => [b * f - c * e, c * d - a * f, a * e - b * d];

/** The angle between two vectors, in degrees. */
export function angleBetween(p, q) {
  const sine = Math.hypot(...cross([...p, 0], [...q, 0]));
  return (Math.atan2(sine, dot(p, q)) * 180) / Math.PI;
}

/** The angles of all triangles, or the dihedral angles of all tetrahedra, in degrees. */
export function angles(mesh) {
  const points = pointsOf(mesh);
  return rows(mesh.cells, mesh.dimension + 1).flatMap((cell) => {
    const [a, b, c, d] = cell.map((vertex) => points[vertex]);
    const planar = (o, p, q) => angleBetween(minus(p, o), minus(q, o));
    if (!d) return [planar(a, b, c), planar(b, c, a), planar(c, a, b)];
    const dihedral = (o, e, p, q) =>
      angleBetween(cross(minus(e, o), minus(p, o)), cross(minus(e, o), minus(q, o)));
    return [
      ...[dihedral(a, b, c, d), dihedral(a, c, b, d), dihedral(a, d, b, c)],
      ...[dihedral(b, c, a, d), dihedral(b, d, a, c), dihedral(c, d, a, b)],
    ];
  });
}

/** Checks that `make(unit)` is the mesh of `make(1)`, rescaled. */
export function expectScaleFree(make) {
  const reference = make(1);
  for (const unit of [1e-9, 3.7e5]) {
    const mesh = make(unit);
    expect(mesh.cells.join()).toBe(reference.cells.join());
    const errors = mesh.vertices.map((x, i) => Math.abs(x / unit - reference.vertices[i]));
    expect(greatest(errors)).toBeLessThan(1e-12 * greatest(reference.vertices.map(Math.abs)));
  }
}
