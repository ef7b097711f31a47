import { FormatError, type DataArray, type MeshData } from '@larmor/io';
import { cellMeasures, type Mesh } from '@larmor/mesh';
import type { MeshField } from '../options.js';
import { formatList, formatValue } from '../wording.js';

/** At each vertex, the sum of its cells' vectors, weighted by their volumes. */
function gatherAtVertices(mesh: Mesh, values: Float64Array): Float64Array {
  const volumes = cellMeasures(mesh);
  const m = new Float64Array(3 * mesh.vertexCount);
  mesh.cells.forEach((vertex, corner) => {
    const cell = Math.floor(corner / (mesh.dimension + 1));
    for (let c = 0; c < 3; c++) m[3 * vertex + c] += volumes[cell] * values[3 * cell + c];
  });
  return m;
}

/** The magnetisation in a mesh file: the vector array named m, or else the only one. */
export function storedField({ mesh, pointData, cellData }: MeshData, path: string): MeshField {
  const vectors = [...pointData, ...cellData].filter(([, { components }]) => components === 3);
  const named = vectors.find(([name]) => /^(m|magneti[sz]ation)$/i.test(name));
  const chosen: [string, DataArray] | undefined = vectors.length === 1 ? vectors[0] : named;
  if (!chosen) {
    const found = formatList(vectors.map(([name]) => formatValue(name))) || 'none';
    throw new FormatError(`${path}: needs an array of vectors named m, but has ${found}.`);
  }
  const [name, array] = chosen;
  const m = pointData.get(name) === array ? array.values : gatherAtVertices(mesh, array.values);
  return { mesh, m };
}
