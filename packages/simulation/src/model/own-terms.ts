import { type FieldTerm, hasEnergy, Magnet } from '@larmor/solver';
import { InputError } from '../input-error.js';
import type { SimulationOptions } from '../options.js';
import type { Body } from './materials.js';
import type { Scales } from './scales.js';

/** The energies that every table has a column for. */
export const BUILT_IN_TERMS: readonly string[] = ['exchange', 'anisotropy', 'zeeman', 'stray'];

/** A term in SI as the solver sees it. A load is a derivative of the energy, and scales like it. */
function scaledTerm(term: FieldTerm, length: number, { energy, time }: Scales): FieldTerm {
  const { name, steady, costly } = term;
  const inJoules = new Float64Array(length);
  const addLoad = (m: Float64Array, t: number, load: Float64Array): void => {
    term.addLoad(m, t * time, inJoules.fill(0));
    for (let i = 0; i < length; i++) load[i] += inJoules[i] / energy;
  };
  const scaled = { name, steady, costly, addLoad };
  if (!hasEnergy(term)) return scaled;
  return Object.assign(scaled, {
    energy: (m: Float64Array, t: number) => term.energy(m, t * time) / energy,
  });
}

/** Makes a user's terms in SI, and returns them in the solver's units. */
export function ownTerms(
  { mesh, Ms, gamma }: Body,
  scales: Scales,
  factories: SimulationOptions['terms'] = [],
): FieldTerm[] {
  if (factories.length === 0) return [];
  const magnet = new Magnet(mesh, { Ms, gamma });
  const names = [...BUILT_IN_TERMS];
  return factories.map((make, index) => {
    const term = make(magnet);
    if (typeof term?.addLoad !== 'function' || !/^\w+$/.test(term.name ?? '')) {
      throw new InputError(['terms', index], 'must return a term: addLoad and a name of one word.');
    }
    if (names.includes(term.name)) {
      throw new InputError(['terms', index], `is named ${term.name}, as another term is.`);
    }
    names.push(term.name);
    return scaledTerm(term, 3 * mesh.vertexCount, scales);
  });
}
