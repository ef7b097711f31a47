import { cellValues, type Coefficient } from '@larmor/assembly';
import type { ThreadOptions } from '@larmor/linalg';
import type { Mesh } from '@larmor/mesh';
import { findContact } from '@larmor/mesh/internal';
import { type BoundaryRule, boundaryRules } from './boundary-values.js';

/** Options of {@link strayField}. */
export interface StrayFieldOptions extends ThreadOptions {
  /** The saturation magnetisation, positive; 1 by default. H comes in its unit. */
  readonly Ms?: Coefficient;
  /**
   * `'symmetric'`, the default, is the exact derivative of a non-negative energy, and exact for
   * uniformly magnetised boxes. `'fredkin-koehler'` is the classical method.
   */
  readonly method?: 'symmetric' | 'fredkin-koehler';
  /** For `'fredkin-koehler'` only; the default is `'projection'`. */
  readonly boundary?: BoundaryRule;
  /**
   * The error of H, relative to the largest Ms, that quadrature and compression may add to that of
   * the mesh: from 1e-12 to 1e-2, and 1e-4 by default.
   */
  readonly tolerance?: number;
}

function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new RangeError(`${name} must be one of ${choices.join(', ')}, but is ${String(value)}.`);
}

/** The options with their defaults, and Ms on each cell. Throws if any does not fit. */
export function checkedOptions(
  mesh: Mesh,
  options: StrayFieldOptions,
): Required<Pick<StrayFieldOptions, 'method' | 'boundary' | 'tolerance'>> & { Ms: Float64Array } {
  const { method = 'symmetric', boundary = 'projection', tolerance = 1e-4 } = options;
  if (mesh.dimension !== 3) {
    throw new RangeError(
      `The stray field needs tetrahedra, but the mesh has cells of dimension ${mesh.dimension}.`,
    );
  }
  checkChoice('method', method, ['symmetric', 'fredkin-koehler']);
  checkChoice('boundary', boundary, Object.keys(boundaryRules));
  if (options.boundary && method === 'symmetric') {
    throw new RangeError("boundary applies only to the method 'fredkin-koehler'.");
  }
  const contact = method === 'fredkin-koehler' && findContact(mesh);
  if (contact) {
    throw new RangeError(
      `Two bodies touch at (${contact.join(', ')}) without sharing vertices, where the double ` +
        "layer jumps. Join them, or use the method 'symmetric'.",
    );
  }
  if (!(tolerance >= 1e-12 && tolerance <= 1e-2)) {
    throw new RangeError(`tolerance must lie between 1e-12 and 1e-2, but is ${tolerance}.`);
  }
  const Ms = cellValues(mesh, options.Ms ?? 1);
  const cell = Ms.findIndex((value) => value <= 0);
  if (cell >= 0) {
    throw new RangeError(
      `Ms must be positive, but is ${Ms[cell]} in cell ${cell}. Take a submesh of the magnetic cells.`,
    );
  }
  return { method, boundary, tolerance, Ms };
}
