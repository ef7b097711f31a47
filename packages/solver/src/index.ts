/**
 * Dimensionless micromagnetics: terms, the minimiser and time integrators.
 *
 * @module larmor/solver
 */
export {
  relax,
  Relaxation,
  type RelaxationOptions,
  type RelaxationStatus,
} from './equilibrium/relaxation.js';
export { IntegrationError, type Integrator, type Stepper } from './integrators/integrator.js';
export { multirate, type MultirateOptions } from './integrators/multirate.js';
export { tps2, type Tps2Options } from './integrators/tps2.js';
export { Magnet, type MagnetOptions } from './magnet.js';
export { Model, type State } from './model.js';
export { exchange } from './terms/exchange.js';
export { strayFieldTerm, type StrayFieldTerm } from './terms/stray-field.js';
export { type EnergyTerm, type FieldTerm, hasEnergy } from './terms/term.js';
export {
  type AxisCoefficient,
  uniaxialAnisotropy,
  type UniaxialOptions,
} from './terms/uniaxial-anisotropy.js';
export { type AppliedField, zeeman, type ZeemanOptions } from './terms/zeeman.js';
export type { Vector3 } from './vectors.js';
