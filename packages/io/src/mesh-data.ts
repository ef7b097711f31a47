import type { Mesh } from '@larmor/mesh';

/** Values on the vertices or cells of a mesh, `components` for each, one after another. */
export interface DataArray {
  readonly components: number;
  readonly values: Float64Array;
}

/** A mesh with the named arrays that its file holds. A value that the file omits is NaN. */
export interface MeshData {
  readonly mesh: Mesh;
  /** The format and encoding that were found, such as `msh-4.1-binary`. */
  readonly format: string;
  readonly pointData: Map<string, DataArray>;
  readonly cellData: Map<string, DataArray>;
}
