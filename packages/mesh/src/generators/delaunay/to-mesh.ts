import { createMesh } from '../../create-mesh.js';
import { positionsIn, renumberRows, selectRows } from '../../indices.js';
import type { Mesh } from '../../mesh.js';
import { NONE, type Triangulation } from './triangulation.js';

/** The name and tag of a group. */
export interface Label {
  readonly name?: string;
  readonly tag?: number;
}

/** The groups of a triangulation. Zones and segments list their groups by position. */
export interface Groups {
  readonly regions: readonly Label[];
  readonly zoneRegions: readonly (readonly number[])[];
  readonly facetGroups: readonly Label[];
  readonly segmentGroups: readonly (readonly number[])[];
}

function ascendingBy(count: number, key: (index: number) => number): Int32Array {
  const keys = new Float64Array(count).map((_, index) => key(index));
  return Int32Array.from(keys.keys()).sort((i, j) => keys[i] - keys[j] || i - j);
}

/** The vertices in the order of a sweep along an axis, which keeps neighbours' numbers close. */
export function sweepOrder(mesh: Triangulation, axis: number): Int32Array {
  return ascendingBy(mesh.vertexCount, (vertex) => mesh.coordinates[2 * vertex + axis]);
}

/**
 * The mesh of a triangulation, with the given coordinates. Its vertices come in `order`, and its
 * cells in the order of their lowest vertex.
 */
export function toMesh(
  mesh: Triangulation,
  coordinates: Float64Array,
  groups: Groups,
  order: Int32Array,
): Mesh {
  const numbers = positionsIn(order, order.length);
  const cells = renumberRows(Int32Array.from(mesh.start), 3, numbers);
  const cellOrder = ascendingBy(mesh.triangleCount, (t) =>
    Math.min(cells[3 * t], cells[3 * t + 1], cells[3 * t + 2]),
  );

  const regions = groups.regions.map(({ name, tag }) => ({ name, tag, cells: [] as number[] }));
  cellOrder.forEach((triangle, cell) => {
    for (const region of groups.zoneRegions[mesh.zone[triangle]]) regions[region].cells.push(cell);
  });
  const facetGroups = groups.facetGroups.map(({ name, tag }) => ({
    name,
    tag,
    facets: [] as number[],
  }));
  mesh.segment.forEach((segment, edge) => {
    if (segment === NONE || mesh.twin[edge] > edge) return;
    for (const group of groups.segmentGroups[segment]) {
      facetGroups[group].facets.push(numbers[mesh.start[edge]], numbers[mesh.end(edge)]);
    }
  });

  return createMesh({
    dimension: 2,
    vertices: selectRows(coordinates, 2, order),
    cells: selectRows(cells, 3, cellOrder),
    regions,
    facetGroups,
  });
}
