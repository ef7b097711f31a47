import type { Mesh } from '@larmor/mesh';
import { readByContent } from './detect-format.js';
import { unpack } from './input/open.js';
import type { ParseOptions } from './input/source.js';
import type { MeshData } from './mesh-data.js';

/**
 * The mesh in a file's content, with the arrays on its vertices and cells. The format is told by
 * the content, which may be gzipped: Gmsh MSH, VTU, VTK, Abaqus, Medit, Netgen, Patran or STL.
 *
 * @throws FormatError naming the place and the cause.
 */
export function parseMeshData(data: Uint8Array | string, options: ParseOptions = {}): MeshData {
  return readByContent(unpack(data, options));
}

/** The mesh in a file's content; see {@link parseMeshData}. */
export function parseMesh(data: Uint8Array | string, options: ParseOptions = {}): Mesh {
  return parseMeshData(data, options).mesh;
}
