import type { Mesh } from '@larmor/mesh';
import { findContact } from '@larmor/mesh/internal';
import { InputError } from '../input-error.js';
import type { SimulationOptions } from '../options.js';
import { formatPoint } from '../wording.js';

/** Refuses any mesh but one of tetrahedra. */
export function checkVolume({ dimension, spaceDimension }: Mesh): void {
  if (dimension === 3) return;
  const kind = dimension === 1 ? 'a curve' : spaceDimension === 3 ? 'a surface' : 'a 2D mesh';
  throw new InputError(
    ['mesh'],
    `is ${kind}, but a magnet is a volume of tetrahedra. Mesh it in 3D, or extrude a polygon.`,
  );
}

/** A warning if the mesh identifies some of its sides. */
export function periodicWarning({ periodic }: Mesh): string | undefined {
  if (periodic.length === 0) return undefined;
  return 'The mesh has periodic sides, but the magnet is simulated with free ones.';
}

/** Looks for bodies that touch but were not joined. Returns a warning, or refuses them if it must. */
export function checkContact(
  mesh: Mesh,
  stray: SimulationOptions['strayField'],
): string | undefined {
  const point = findContact(mesh);
  if (!point) return undefined;
  const fault = `bodies that touch or overlap at ${formatPoint(point)} but share no vertices`;
  const fix = 'Join them, in Gmsh with BooleanFragments';
  if (typeof stray === 'object' && stray.method === 'fredkin-koehler') {
    const reason = `cannot handle ${fault}. ${fix}, or use the method symmetric.`;
    throw new InputError(['strayField', 'method'], reason);
  }
  return `The mesh has ${fault}, so no exchange acts between them. ${fix}, unless that is meant.`;
}
