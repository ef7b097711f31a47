import { FormatError } from '../format-error.js';

/** A geometry to mesh. */
export interface GmshJob {
  /** The file's path or name. Gmsh tells a script (`.geo`) from STEP by the extension. */
  readonly path: string;
  /** The file's content. */
  readonly content: Uint8Array;
  /** The largest edge length, in the geometry's units. */
  readonly size?: number;
  readonly signal?: AbortSignal;
}

/** A way to run Gmsh. */
export interface GmshEngine {
  /** Meshes a geometry in all its dimensions, and gives the MSH file. */
  mesh(job: GmshJob): Promise<Uint8Array>;
}

/** Gmsh could not be started, or could not mesh a geometry. */
export class GmshError extends FormatError {
  override readonly name: string = 'GmshError';
}

/** An engine whose program or package is not there, so that another may be tried. */
export class GmshMissingError extends GmshError {}

/** The error for a job that Gmsh gave up on, with what Gmsh said. */
export function gmshFailure({ path }: GmshJob, reason: string): GmshError {
  return new GmshError(`${path}: Gmsh could not mesh it: ${reason.replace(/\.$/, '')}.`);
}

/**
 * The options that hold whatever the geometry sets, as a script for Gmsh to run after it. Text is
 * written with 16 digits, so only binary keeps the coordinates exactly.
 */
export function optionScript({ path, size }: GmshJob): string {
  const lines = ['Mesh.MshFileVersion = 4.1;', 'Mesh.Binary = 1;'];
  if (size !== undefined) {
    if (!(Number.isFinite(size) && size > 0)) {
      throw new GmshError(`${path}: the element size must be a positive number, not ${size}.`);
    }
    lines.push(`Mesh.MeshSizeMax = ${size};`);
  }
  return `${lines.join('\n')}\n`;
}

/** The first error in Gmsh's log, which later ones tend to follow from. */
export function firstError(log: string): string | undefined {
  return /^(?:Error|Fatal) *: *(.*\S)/m.exec(stripColours(log))?.[1];
}

function stripColours(log: string): string {
  return log.replace(/\p{Cc}\[[\d;]*m/gu, '');
}
