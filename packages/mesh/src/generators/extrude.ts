import { createMesh } from '../create-mesh.js';
import { MeshError } from '../mesh-error.js';
import type { Mesh } from '../mesh.js';
import {
  checkCellCount,
  checkOptions,
  divisionsFor,
  finite,
  positive,
  positiveInteger,
} from './arguments.js';

/** Options of `extrude`. */
export interface ExtrudeOptions {
  readonly height: number;
  /** The number of equal layers; max(1, round(height / size)) by default, or 1 without a size. */
  readonly layers?: number;
  /** The thickness of a layer to aim for, where `layers` is not given. */
  readonly size?: number;
  /** The z of the bottom face; 0 by default. */
  readonly origin?: number;
}

/** A direction that no edge of a grid is normal to. */
const SWEEP_SLOPE = (Math.sqrt(5) - 1) / 2;

/** The checked height and number of layers. `shape` is named in errors. */
export function readLayers(
  shape: string,
  options: ExtrudeOptions,
): { height: number; layers: number } {
  const height = positive(options.height, `${shape}: height`);
  const size = options.size === undefined ? height : positive(options.size, `${shape}: size`);
  if (options.layers === undefined) return { height, layers: divisionsFor(height, size) };
  return { height, layers: positiveInteger(options.layers, `${shape}: layers`) };
}

/**
 * Sweeps simplices of `width` vertices through the layers, cutting each prism like a staircase.
 * Every diagonal rises in the direction of the sweep, so neighbours agree on it. Sweeping by
 * position, not by number, also gives the vertices even shares of the volume, and suits periodic sides.
 */
function staircases(plan: Mesh, simplices: Int32Array, width: number, layers: number): Int32Array {
  const along = (v: number): number =>
    plan.vertices[2 * v] + SWEEP_SLOPE * plan.vertices[2 * v + 1];
  const sweep = (u: number, v: number): number => along(u) - along(v) || u - v;
  const result = new Int32Array(simplices.length * layers * (width + 1));
  const sorted = new Int32Array(width);
  let filled = 0;
  for (let first = 0; first < simplices.length; first += width) {
    for (let i = 0; i < width; i++) sorted[i] = simplices[first + i];
    sorted.sort(sweep);
    for (let layer = 0; layer < layers; layer++) {
      for (let step = 0; step < width; step++) {
        for (let i = 0; i <= step; i++) result[filled++] = sorted[i] * (layers + 1) + layer;
        for (let i = step; i < width; i++) result[filled++] = sorted[i] * (layers + 1) + layer + 1;
      }
    }
  }
  return result;
}

/** Each row of a table of `width` columns, with every entry i replaced by count · i + 0, 1, ... */
function stack(table: Int32Array, width: number, count: number): Int32Array {
  return new Int32Array(count * table.length).map((_, at) => {
    const row = Math.floor(at / width);
    return count * table[width * Math.floor(row / count) + (at % width)] + (row % count);
  });
}

/** A side group keeps its name, unless that is one of the new faces'. */
function sideName(name: string, plan: Mesh): string {
  if (name !== 'bottom' && name !== 'top') return name;
  let renamed = `${name}-side`;
  while (plan.facetGroups.some((group) => group.name === renamed)) renamed += '-side';
  return renamed;
}

/**
 * Sweeps a mesh of the plane along z, with three tetrahedra per triangle and layer. Regions and
 * periodic sides are kept, facet groups become side groups, and `bottom` and `top` are added.
 * Vertex v of the plan is vertex v (layers + 1) + k at level k, and cell c lies over the plan's
 * cell ⌊c / (3 layers)⌋.
 */
export function extrude(plan: Mesh, options: ExtrudeOptions): Mesh {
  if (plan?.dimension !== 2 || plan.spaceDimension !== 2) {
    throw new MeshError('extrude: plan must be a mesh of triangles with two coordinates a vertex.');
  }
  checkOptions(options, 'extrude: options');
  const { height, layers } = readLayers('extrude', options);
  const origin = finite(options.origin ?? 0, 'extrude: origin');
  checkCellCount(3 * layers * plan.cellCount, `extrude: ${options.layers ? 'layers' : 'size'}`);

  const vertices = new Float64Array(3 * plan.vertexCount * (layers + 1));
  for (let v = 0, filled = 0; v < plan.vertexCount; v++) {
    for (let level = 0; level <= layers; level++) {
      vertices[filled++] = plan.vertices[2 * v];
      vertices[filled++] = plan.vertices[2 * v + 1];
      vertices[filled++] = origin + height * (level / layers);
    }
  }
  const sides = plan.facetGroups.map(({ name, tag, facets }) => ({
    name: sideName(name, plan),
    tag,
    facets: staircases(plan, facets, 2, layers),
  }));
  const face = (level: number): Int32Array => plan.cells.map((v) => v * (layers + 1) + level);
  return createMesh({
    dimension: 3,
    vertices,
    cells: staircases(plan, plan.cells, 3, layers),
    regions: plan.regions.map((region) => ({
      ...region,
      cells: stack(region.cells, 1, 3 * layers),
    })),
    facetGroups: [
      ...sides,
      { name: 'bottom', facets: face(0) },
      { name: 'top', facets: face(layers) },
    ],
    periodic: plan.periodic.map(({ pairs }) => ({ pairs: stack(pairs, 2, layers + 1) })),
  });
}
