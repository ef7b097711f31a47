import { type StrayField, strayField, type StrayFieldOptions } from '@larmor/stray-field';
import type { Magnet } from '../magnet.js';
import { NonlocalTerm } from './nonlocal-term.js';
import type { EnergyTerm } from './term.js';

/** The stray field as a term. It remembers its last evaluation. */
export interface StrayFieldTerm extends EnergyTerm {
  /** The operator itself, which also gives the field outside the magnet. */
  readonly operator: StrayField;
  /** How often the term has applied the operator. */
  readonly evaluations: number;
}

/** The energy −½ ∫ Ms H·m of the stray field H, named `stray`. The mesh must be of tetrahedra. */
export function strayFieldTerm(
  { mesh, Ms }: Magnet,
  options: Omit<StrayFieldOptions, 'Ms'> = {},
): StrayFieldTerm {
  return new NonlocalTerm('stray', mesh, strayField(mesh, { ...options, Ms }));
}
