import { createMesh, type Mesh, MeshError, type MeshInput } from '@larmor/mesh';
import type { DataArray, MeshData } from '../mesh-data.js';
import { collectGroups } from './groups.js';
import { CORNER_STRIDE, type MeshDraft } from './mesh-draft.js';
import { distinctSimplices, markCorners, markFacets, type Simplices } from './simplices.js';

function checkCorners(draft: MeshDraft): void {
  const { nodeCount } = draft;
  const corners = draft.corners.view();
  for (let i = 0; i < corners.length; i++) {
    if (corners[i] < nodeCount) continue;
    const offset = draft.offsets.get(Math.floor(i / CORNER_STRIDE));
    throw draft.source.error(`node ${corners[i] + draft.firstNode} is not defined`, offset);
  }
}

/** The coordinates without the trailing ones that are zero at every vertex. */
function dropZeroAxes(
  draft: MeshDraft,
  dimension: number,
  used: Uint8Array,
): Pick<MeshInput, 'vertices' | 'spaceDimension'> {
  const given = draft.coordinates.view();
  const isZero = (axis: number): boolean =>
    used.every((isUsed, node) => !isUsed || given[3 * node + axis] === 0);
  let n = 3;
  while (n > dimension && isZero(n - 1)) n--;
  return { spaceDimension: n, vertices: n === 3 ? given : given.filter((_, i) => i % 3 < n) };
}

/** The groups one dimension below the cells, without elements that bound no cell. */
function facetGroups(
  draft: MeshDraft,
  dimension: number,
  cells: Simplices,
): MeshInput['facetGroups'] {
  const facets = distinctSimplices(draft, dimension - 1);
  const isFacet = markFacets(facets, cells, draft.nodeCount);
  const groups = collectGroups(draft, dimension - 1, (element) => {
    const facet = facets.ofElement[element];
    return facet >= 0 && isFacet[facet] ? facet : -1;
  });
  return groups.map(({ name, tag, members }) => ({
    name,
    tag,
    facets: new Int32Array(dimension * members.length).map(
      (_, i) =>
        facets.corners[dimension * members.get(Math.floor(i / dimension)) + (i % dimension)],
    ),
  }));
}

/** The identifications that join vertices, and not only other nodes. */
function periodicities(draft: MeshDraft, used: Uint8Array): MeshInput['periodic'] {
  return [...draft.periodic.values()]
    .map((list) => list.view())
    .map((nodes) => ({ pairs: nodes.filter((node, i) => used[node] && used[nodes[i ^ 1]]) }))
    .filter(({ pairs }) => pairs.length > 0);
}

/** Moves row i of each array to row `targets[i]`, unless that is -1. */
function alignData(
  arrays: Map<string, DataArray>,
  targets: Int32Array,
  count: number,
): Map<string, DataArray> {
  const aligned = new Map<string, DataArray>();
  for (const [name, { components, values: given }] of arrays) {
    const values = new Float64Array(components * count).fill(NaN);
    for (let row = 0; row < Math.min(targets.length, given.length / components); row++) {
      if (targets[row] < 0) continue;
      for (let k = 0; k < components; k++) {
        const value = given[components * row + k];
        // One copy of a repeated element may hold the value that another lacks.
        if (!Number.isNaN(value)) values[components * targets[row] + k] = value;
      }
    }
    aligned.set(name, { components, values });
  }
  return aligned;
}

/** Creates the mesh, and points a complaint about a cell to that cell's place in the file. */
function checkedMesh(draft: MeshDraft, cells: Simplices, input: MeshInput): Mesh {
  try {
    return createMesh(input);
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    const cause = error.message[0].toLowerCase() + error.message.slice(1).replace(/\.$/, '');
    if (error.cell === undefined) throw draft.source.error(cause);
    throw draft.source.error(cause, draft.offsets.get(cells.ofElement.indexOf(error.cell)));
  }
}

/** The mesh of a draft's elements of the highest dimension. */
export function finishMesh(draft: MeshDraft, format: string): MeshData {
  const dimension = draft.counts.findLastIndex((count) => count > 0);
  if (dimension < 1) {
    const cause = 'the file ends without any lines, triangles or tetrahedra';
    throw draft.source.error(cause, draft.source.bytes.length);
  }
  checkCorners(draft);
  const cells = distinctSimplices(draft, dimension);
  const used = markCorners(cells, draft.nodeCount);
  const regions = collectGroups(draft, dimension, (element) => cells.ofElement[element]);
  const mesh = checkedMesh(draft, cells, {
    ...dropZeroAxes(draft, dimension, used),
    dimension,
    cells: cells.corners,
    regions: regions.map(({ name, tag, members }) => ({ name, tag, cells: members.view() })),
    facetGroups: facetGroups(draft, dimension, cells),
    periodic: periodicities(draft, used),
  });
  let vertexCount = 0;
  const vertexOfNode = new Int32Array(used).map((isUsed) => (isUsed ? vertexCount++ : -1));
  return {
    mesh,
    format,
    pointData: alignData(draft.nodeData, vertexOfNode, vertexCount),
    cellData: alignData(draft.elementData, cells.ofElement, cells.count),
  };
}
