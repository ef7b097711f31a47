import type { Mesh } from '@larmor/mesh';
import type { MeshDraft } from '../draft/mesh-draft.js';
import type { DataArray } from '../mesh-data.js';

// VTK has no groups. Others read the cell array `region`; the rest of a mesh's labels go into:
//   field data  larmor:counts   the numbers of points and cells that all of this refers to
//               region:NAME     the region's tag
//               facets:NAME     the facet group's tag, then its vertices
//               periodic:K      K, then the pairs of vertices
//   cell data   region:NAME     1 on the region's cells, if an earlier region covers some of them
const COUNTS = 'larmor:counts';
const [REGION, FACETS, PERIODIC] = ['region:', 'facets:', 'periodic:'];

/** The cell arrays that hold regions, in the order of preference, and their value for none. */
const TAG_ARRAYS = new Map([
  ['region', undefined],
  ['material', undefined],
  ['CellEntityIds', -1],
  ['gmsh:physical', 0],
]);

/** Integer arrays by name. */
export type IntegerArrays = Map<string, Uint8Array | Int32Array | Float64Array>;

/** Integers as Int32 where they fit, since tags may be larger. */
function integers(values: Float64Array): Int32Array | Float64Array {
  return values.every((value) => value === (value | 0)) ? new Int32Array(values) : values;
}

function tagged(tag: number, indices: ArrayLike<number> = []): Int32Array | Float64Array {
  const values = new Float64Array(1 + indices.length).fill(tag);
  values.set(indices, 1);
  return integers(values);
}

/** The arrays that hold a mesh's regions, facet groups and periodicity. */
export function groupArrays(mesh: Mesh): Record<'fieldData' | 'cellData', IntegerArrays> {
  const fieldData: IntegerArrays = new Map([[COUNTS, tagged(mesh.vertexCount, [mesh.cellCount])]]);
  const masks: IntegerArrays = new Map();
  const taken = new Set(mesh.regions.map(({ tag }) => tag));
  let none = 0;
  while (taken.has(none)) none--;
  const tags = new Float64Array(mesh.cellCount).fill(none);
  for (const { name, tag, cells } of mesh.regions) {
    fieldData.set(REGION + name, tagged(tag));
    if (cells.some((cell) => tags[cell] !== none)) {
      const mask = new Uint8Array(mesh.cellCount);
      for (const cell of cells) mask[cell] = 1;
      masks.set(REGION + name, mask);
    }
    for (const cell of cells) if (tags[cell] === none) tags[cell] = tag;
  }
  for (const { name, tag, facets } of mesh.facetGroups) {
    fieldData.set(FACETS + name, tagged(tag, facets));
  }
  mesh.periodic.forEach(({ pairs }, k) => fieldData.set(PERIODIC + k, tagged(k, pairs)));
  return { fieldData, cellData: new Map([['region', integers(tags)], ...masks]) };
}

/** The arrays with a prefix whose first value is a tag, by the rest of their names. */
function withPrefix(arrays: Map<string, DataArray>, prefix: string): [string, Float64Array][] {
  return [...arrays]
    .filter(([name, { values }]) => name.startsWith(prefix) && Number.isSafeInteger(values[0]))
    .map(([name, { values }]) => [name.slice(prefix.length), values]);
}

function addTaggedCells(draft: MeshDraft, isTag: (value: number) => boolean): void {
  for (const [name, none] of TAG_ARRAYS) {
    const array = draft.elementData.get(name);
    if (array?.components !== 1 || !array.values.every(Number.isSafeInteger)) continue;
    array.values.forEach((tag, element) => {
      if (tag !== none && isTag(tag)) draft.group(tag + 0).push(element);
    });
    return;
  }
}

function addNamedRegions(draft: MeshDraft, fieldData: Map<string, DataArray>, d: number): void {
  for (const [name, [tag]] of withPrefix(fieldData, REGION)) {
    draft.names[d].set(tag, name);
    const mask = draft.elementData.get(REGION + name);
    if (mask?.components !== 1) continue;
    mask.values.forEach((inside, element) => inside === 1 && draft.group(tag).push(element));
    draft.elementData.delete(REGION + name);
  }
  addTaggedCells(draft, (tag) => draft.names[d].has(tag));
}

function addVertexGroups(draft: MeshDraft, fieldData: Map<string, DataArray>, d: number): void {
  const offset = draft.offsets.get(0);
  for (const [name, values] of withPrefix(fieldData, FACETS)) {
    draft.names[d - 1].set(values[0], name);
    for (let at = 1; at + d <= values.length; at += d) {
      draft.group(values[0]).push(draft.addElement(d - 1, values.subarray(at), offset));
    }
  }
  for (const [name, values] of withPrefix(fieldData, PERIODIC)) {
    for (let at = 1; at + 1 < values.length; at += 2) {
      draft.identify(name, values[at], values[at + 1]);
    }
  }
}

/** Turns the arrays that hold groups, ours or other programs', into a draft's groups. */
export function addGroups(draft: MeshDraft, fieldData: Map<string, DataArray>): void {
  const counts = fieldData.get(COUNTS)?.values;
  const dimension = draft.elementCount > 0 ? draft.dimensions.get(0) : 0;
  if (!counts || dimension === 0) return addTaggedCells(draft, () => true);
  addNamedRegions(draft, fieldData, dimension);
  // ParaView's filters pass field data on unchanged, even if they renumber the points.
  if (counts[0] === draft.nodeCount && counts[1] === draft.elementCount) {
    addVertexGroups(draft, fieldData, dimension);
  }
}
