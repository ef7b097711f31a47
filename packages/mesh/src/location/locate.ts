import { MeshError } from '../mesh-error.js';
import { readPoint } from '../mesh-input.js';
import type { Mesh } from '../mesh.js';
import { cellDiameter } from '../simplex.js';
import { boxTree } from './box-tree.js';
import { barycentricIn, closestIn } from './projection.js';

/** A point of a mesh. */
export interface Location {
  readonly cell: number;
  /** The weights of the cell's vertices: none is negative, and they sum to 1. */
  readonly barycentric: Float64Array;
}

/** The point of a mesh that is closest to a given one. */
export interface NearestLocation extends Location {
  readonly distance: number;
}

/** How far outside a cell a point may lie, relative to the cell's diameter. */
const TOLERANCE = 1e-10;

/** The quick search, which misses only points that rounding puts just outside every cell. */
function findContaining(mesh: Mesh, point: Float64Array): Location | undefined {
  if (mesh.dimension < mesh.spaceDimension) return undefined;
  const barycentric = new Float64Array(mesh.dimension + 1);
  let found = -1;
  boxTree(mesh).search(point, 0, (cell) => {
    barycentricIn(mesh, cell, point, barycentric);
    for (let i = 0; i < barycentric.length; i++) if (barycentric[i] < 0) return 0;
    found = cell;
    return -1;
  });
  return found < 0 ? undefined : { cell: found, barycentric };
}

function findNearest(mesh: Mesh, point: Float64Array, radius: number): NearestLocation | undefined {
  const barycentric = new Float64Array(mesh.dimension + 1);
  let found = -1;
  let least = radius * radius;
  boxTree(mesh).search(point, least, (cell) => {
    const squared = closestIn(mesh, cell, point, barycentric, least);
    if (squared < least) found = cell;
    least = squared;
    return least > 0 ? least : -1;
  });
  return found < 0 ? undefined : { cell: found, barycentric, distance: Math.sqrt(least) };
}

/**
 * A cell that holds the point, or undefined outside the mesh. A point counts as inside up to 1e-10
 * cell diameters and the rounding of its coordinates. The first call builds a search tree.
 */
export function locate(mesh: Mesh, point: ArrayLike<number>): Location | undefined {
  const x = readPoint(point, mesh.spaceDimension, 'A point to locate');
  const inside = findContaining(mesh, x);
  if (inside) return inside;
  const rounding = 4 * Number.EPSILON * Math.hypot(...x);
  const nearest = findNearest(mesh, x, TOLERANCE * boxTree(mesh).diameter + rounding);
  if (!nearest) return undefined;
  const { cell, barycentric, distance } = nearest;
  return distance <= TOLERANCE * cellDiameter(mesh, cell) + rounding
    ? { cell, barycentric }
    : undefined;
}

/** The point of the mesh that is closest to the given one, and the distance between the two. */
export function locateNearest(mesh: Mesh, point: ArrayLike<number>): NearestLocation {
  const x = readPoint(point, mesh.spaceDimension, 'A point to locate');
  const inside = findContaining(mesh, x);
  const nearest = inside ? { ...inside, distance: 0 } : findNearest(mesh, x, Infinity);
  if (!nearest) throw new MeshError(`No cell is at a finite distance from [${x.join(', ')}].`);
  return nearest;
}
