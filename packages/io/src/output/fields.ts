import type { Mesh } from '@larmor/mesh';
import { FormatError, quote } from '../format-error.js';
import type { DataArray } from '../mesh-data.js';

/** Values to write. A bare array's length tells its number of components. */
export type FieldValues =
  ArrayLike<number> | { readonly components: number; readonly values: ArrayLike<number> };

/** Values to write, by name. */
export type NamedFields = ReadonlyMap<string, FieldValues> | Readonly<Record<string, FieldValues>>;

/** What is written along with a mesh. */
export interface MeshFields {
  /** Values on the vertices. */
  readonly pointData?: NamedFields;
  /** Values on the cells. */
  readonly cellData?: NamedFields;
  /** The time of the values. */
  readonly time?: number;
}

function isMap(fields: NamedFields): fields is ReadonlyMap<string, FieldValues> {
  return fields instanceof Map;
}

function checked(fields: NamedFields, count: number, places: string): Map<string, DataArray> {
  const arrays = new Map<string, DataArray>();
  for (const [name, field] of isMap(fields) ? fields : Object.entries(fields)) {
    const { components, values } =
      'components' in field ? field : { components: field.length / count, values: field };
    if (!Number.isInteger(components) || components < 1 || values.length !== components * count) {
      const wanted = 'components' in field ? components : 'the same number';
      throw new FormatError(
        `The array ${quote(name)} has ${values.length} values, ` +
          `but needs ${wanted} for each of the ${count} ${places}.`,
      );
    }
    const doubles = values instanceof Float64Array ? values : Float64Array.from(values);
    arrays.set(name, { components, values: doubles });
  }
  return arrays;
}

/** The arrays to write, checked against the mesh. */
export function checkedFields(
  mesh: Mesh,
  { pointData = {}, cellData = {} }: MeshFields,
): Record<'pointData' | 'cellData', Map<string, DataArray>> {
  return {
    pointData: checked(pointData, mesh.vertexCount, 'vertices'),
    cellData: checked(cellData, mesh.cellCount, 'cells'),
  };
}

/** Three coordinates per vertex, as all formats want them. */
export function spatialCoordinates(mesh: Mesh): Float64Array {
  const { vertices, spaceDimension: n } = mesh;
  if (n === 3) return vertices;
  return new Float64Array(3 * mesh.vertexCount).map((_, i) =>
    i % 3 < n ? vertices[n * Math.floor(i / 3) + (i % 3)] : 0,
  );
}
