import type { Mesh } from '@larmor/mesh';
import type { DataArray } from '../mesh-data.js';
import { checkedFields, type MeshFields, spatialCoordinates } from '../output/fields.js';
import { LINEAR_TYPES } from './element-types.js';
import { cellLayer, type Entity, facetLayer, type Layer, writableNames } from './entities.js';
import { MshWriter } from './msh-writer.js';

/** What is written into an MSH file along with the mesh, and how. */
export interface MshOptions extends MeshFields {
  /** Binary in place of text. Both keep every bit of a double. */
  readonly binary?: boolean;
}

function writePhysicalNames(out: MshWriter, layers: Layer[]): void {
  const lines = layers.flatMap(({ dimension, groups }) =>
    groups.map(({ name, tag }) => `${dimension} ${tag} "${name}"`),
  );
  if (lines.length === 0) return;
  out.section('PhysicalNames', () => out.line([lines.length, ...lines].join('\n')));
}

/** The lowest corner of an entity's bounding box, then the highest. */
function boundingBox(
  points: Float64Array,
  { dimension, corners }: Layer,
  entity: Entity,
): number[] {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (const simplex of entity.members) {
    for (let k = 0; k <= dimension; k++) {
      const at = 3 * corners[(dimension + 1) * simplex + k];
      for (let axis = 0; axis < 3; axis++) {
        box[axis] = Math.min(box[axis], points[at + axis]);
        box[axis + 3] = Math.max(box[axis + 3], points[at + axis]);
      }
    }
  }
  return box;
}

function writeEntities(out: MshWriter, points: Float64Array, layers: Layer[]): void {
  for (let dimension = 0; dimension <= 3; dimension++) {
    out.size(layers.find((layer) => layer.dimension === dimension)?.entities.length ?? 0);
  }
  out.end();
  // Next to groups, Gmsh would not save and meshio would not read an entity without a tag.
  const noGroup = layers.some(({ groups }) => groups.length > 0) ? [0] : [];
  for (const layer of layers) {
    layer.entities.forEach((entity, k) => {
      const tags = entity.physicalTags.length > 0 ? entity.physicalTags : noGroup;
      const box = boundingBox(points, layer, entity);
      out.int(k + 1);
      for (const bound of layer.dimension === 0 ? box.slice(0, 3) : box) out.double(bound);
      out.size(tags.length);
      for (const tag of tags) out.int(tag);
      if (layer.dimension > 0) out.size(0);
      out.end();
    });
  }
}

function writeNodes(out: MshWriter, points: Float64Array, dimension: number): void {
  const count = points.length / 3;
  out.size(1).size(count).size(1).size(count).end();
  out.int(dimension).int(1).int(0).size(count).end();
  for (let tag = 1; tag <= count; tag++) out.size(tag).end();
  for (let at = 0; at < points.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) out.double(points[at + axis]);
    out.end();
  }
}

function writeElements(out: MshWriter, layers: Layer[]): void {
  const blocks = layers.flatMap(({ entities }) => entities);
  const count = blocks.reduce((sum, { members }) => sum + members.length, 0);
  out.size(blocks.length).size(count).size(1).size(count).end();
  let tag = 1;
  for (const { dimension, corners, entities } of layers) {
    entities.forEach(({ members }, k) => {
      const entityTag = k + 1;
      out.int(dimension).int(entityTag).int(LINEAR_TYPES[dimension]).size(members.length).end();
      for (const simplex of members) {
        out.size(tag++);
        for (let i = 0; i <= dimension; i++) out.size(corners[(dimension + 1) * simplex + i] + 1);
        out.end();
      }
    });
  }
}

/** Each identification links the first entity of cells, which holds all nodes, to itself. */
function writePeriodic(out: MshWriter, { periodic, dimension }: Mesh): void {
  out.size(periodic.length).end();
  for (const { pairs } of periodic) {
    out.int(dimension).int(1).int(1).end();
    out.size(0).end();
    out.size(pairs.length / 2).end();
    for (let at = 0; at < pairs.length; at += 2) {
      const [node, image] = [pairs[at] + 1, pairs[at + 1] + 1];
      out.size(image).size(node).end();
    }
  }
}

/** `rows` gives the row of the data for each node or element in turn, or -1 for zeros. */
function writeData(
  out: MshWriter,
  section: string,
  arrays: Map<string, DataArray>,
  rows: Int32Array,
  time: number,
): void {
  const names = writableNames([...arrays.keys()]);
  [...arrays.values()].forEach(({ components, values }, k) => {
    out.section(section, () => {
      out.line([1, `"${names[k]}"`, 1, time, 3, 0, components, rows.length].join('\n'));
      rows.forEach((row, i) => {
        out.int(i + 1);
        for (let c = 0; c < components; c++) out.double(row < 0 ? 0 : values[components * row + c]);
        out.end();
      });
    });
  });
}

/** The cell of each element in turn, or -1 for a facet. meshio wants values for all elements. */
function cellsOfElements(facets: Layer, cells: Layer): Int32Array {
  const sizeOf = ({ entities }: Layer): number =>
    entities.reduce((sum, { members }) => sum + members.length, 0);
  const rows = new Int32Array(sizeOf(facets) + sizeOf(cells)).fill(-1);
  let at = sizeOf(facets);
  for (const { members } of cells.entities) {
    rows.set(members, at);
    at += members.length;
  }
  return rows;
}

/**
 * A mesh and its fields as a Gmsh MSH 4.1 file. Regions and facet groups become physical groups.
 * The format makes cells of the same regions stand together, so their order may change.
 */
export function formatMsh(mesh: Mesh, options: MshOptions = {}): Uint8Array {
  const { binary = false, time = 0 } = options;
  const { pointData, cellData } = checkedFields(mesh, options);
  const points = spatialCoordinates(mesh);
  const [facets, cells] = [facetLayer(mesh), cellLayer(mesh)];
  const vertices = new Int32Array(mesh.vertexCount).map((_, vertex) => vertex);
  const out = new MshWriter(binary);
  out.section('MeshFormat', () => {
    out.line(`4.1 ${binary ? 1 : 0} 8`);
    if (binary) out.int(1);
  });
  writePhysicalNames(out, [facets, cells]);
  out.section('Entities', () => writeEntities(out, points, [facets, cells]));
  out.section('Nodes', () => writeNodes(out, points, mesh.dimension));
  out.section('Elements', () => writeElements(out, [facets, cells]));
  if (mesh.periodic.length > 0) out.section('Periodic', () => writePeriodic(out, mesh));
  writeData(out, 'NodeData', pointData, vertices, time);
  writeData(out, 'ElementData', cellData, cellsOfElements(facets, cells), time);
  return out.finish();
}
