/**
 * Mesh and field files, and Gmsh.
 *
 * @module larmor/io
 */
export * from './index.js';
export { gmshProgram } from './gmsh/program-engine.node.js';
export {
  type Cancellable,
  isOvfFile,
  readMesh,
  readMeshData,
  type ReadMeshOptions,
  readOvf,
  writeMesh,
  writeOvf,
} from './mesh-files.node.js';
