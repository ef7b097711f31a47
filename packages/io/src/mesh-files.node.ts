import type { Mesh } from '@larmor/mesh';
import { extname } from 'node:path';
import { readBytes, replaceFile } from './files.node.js';
import { FormatError } from './format-error.js';
import { anyEngine } from './gmsh/any-engine.js';
import type { GmshEngine } from './gmsh/engine.js';
import { gmshProgram } from './gmsh/program-engine.node.js';
import { gmshWasm } from './gmsh/wasm-engine.js';
import type { MeshData } from './mesh-data.js';
import { formatMsh, type MshOptions } from './msh/write-msh.js';
import { isOvf, parseOvf } from './ovf/read-ovf.js';
import { formatOvf, type GridFieldInput, type OvfOptions } from './ovf/write-ovf.js';
import { parseMeshData } from './parse-mesh.js';
import { formatVtu } from './vtk/write-vtu.js';

/** Lets the caller cancel an operation, which then rejects with the signal's reason. */
export interface Cancellable {
  readonly signal?: AbortSignal;
}

/** How a mesh file is read. `gmsh` and `size` concern geometries only. */
export interface ReadMeshOptions extends Cancellable {
  /** By default the `gmsh` program, or else gmsh-wasm. */
  readonly gmsh?: GmshEngine;
  /** The largest edge length, in the geometry's units. */
  readonly size?: number;
}

/** A script is run only if its name says that it is one, never because of its content. */
const GEOMETRY_FORMATS = new Map([
  ['.geo', 'geo'],
  ['.step', 'step'],
  ['.stp', 'step'],
]);

const WRITERS = new Map([
  ['.msh', formatMsh],
  ['.vtu', formatVtu],
]);

/**
 * The mesh in a file, with the arrays on its vertices and cells. A `.geo`, `.step` or `.stp` file
 * is meshed by Gmsh. A `.geo` file is a program: read only those that you trust.
 *
 * @throws FormatError if the file cannot be read or meshed, naming the place and the cause.
 */
export async function readMeshData(path: string, options: ReadMeshOptions = {}): Promise<MeshData> {
  const { signal, size, gmsh = anyEngine([gmshProgram(), gmshWasm()]) } = options;
  const content = await readBytes(path, signal);
  const format = GEOMETRY_FORMATS.get(extname(path).toLowerCase());
  if (!format) return parseMeshData(content, { name: path });
  const msh = await gmsh.mesh({ path, content, size, signal });
  return { ...parseMeshData(msh, { name: `${path} (as meshed by Gmsh)` }), format };
}

/** The mesh in a file; see {@link readMeshData}. */
export async function readMesh(path: string, options: ReadMeshOptions = {}): Promise<Mesh> {
  return (await readMeshData(path, options)).mesh;
}

/** Writes a mesh as `.msh` or `.vtu`, by the extension. A failure leaves an existing file intact. */
export async function writeMesh(
  path: string,
  mesh: Mesh,
  options: MshOptions & Cancellable = {},
): Promise<void> {
  const format = WRITERS.get(extname(path).toLowerCase());
  if (!format)
    throw new FormatError(`${path}: the name of a mesh to write must end in .msh or .vtu.`);
  await replaceFile(path, format(mesh, options), options.signal);
}

/** Whether a file's content is OVF, whatever its name. */
export async function isOvfFile(path: string, { signal }: Cancellable = {}): Promise<boolean> {
  return isOvf(await readBytes(path, signal), { name: path });
}

/** The field in an OVF file; see {@link parseOvf}. */
export async function readOvf(
  path: string,
  { signal }: Cancellable = {},
): Promise<ReturnType<typeof parseOvf>> {
  return parseOvf(await readBytes(path, signal), { name: path });
}

/** Writes a grid field as OVF 2.0. A failure leaves an existing file intact. */
export async function writeOvf(
  path: string,
  field: GridFieldInput,
  options: OvfOptions & Cancellable = {},
): Promise<void> {
  await replaceFile(path, formatOvf(field, options), options.signal);
}
