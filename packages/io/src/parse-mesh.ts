import type { Mesh } from '@larmor/mesh';
import { scannable, unpack } from './input/open.js';
import { Scanner } from './input/scanner.js';
import type { ParseOptions } from './input/source.js';
import type { MeshData } from './mesh-data.js';
import { readMsh } from './msh/read-msh.js';
import { readVtu } from './vtk/read-vtu.js';

/** The mesh in a file's content, with the arrays on its vertices and cells. */
export function parseMeshData(data: Uint8Array | string, options: ParseOptions = {}): MeshData {
  const source = scannable(unpack(data, options));
  const start = new Scanner(source).word();
  if (start.startsWith('$')) return readMsh(source);
  if (start.startsWith('<')) return readVtu(source);
  throw source.error('the content is in no known mesh format');
}

/** The mesh in a file's content. */
export function parseMesh(data: Uint8Array | string, options: ParseOptions = {}): Mesh {
  return parseMeshData(data, options).mesh;
}
