import { readMeshData, writeMesh } from '@larmor/io';
import type { Terminal } from '../terminal.js';

/** Writes a mesh, with its groups and arrays, in the format that the new name's extension means. */
export async function convert(from: string, to: string, terminal: Terminal): Promise<void> {
  const { mesh, pointData, cellData } = await readMeshData(from);
  await writeMesh(to, mesh, { pointData, cellData });
  terminal.out(`${to}: ${mesh.vertexCount} vertices, ${mesh.cellCount} cells\n`);
}
