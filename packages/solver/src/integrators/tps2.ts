import type { ThreadOptions } from '@larmor/linalg';
import { axpy, maxNorm } from '@larmor/linalg/internal';
import { checkState, type Model, type State, totalLoad } from '../model.js';
import { checkNumber } from '../parameters.js';
import { ExchangeTerm } from '../terms/exchange.js';
import { exchangeMatrix, sortTerms } from '../terms/sort-terms.js';
import type { FieldTerm } from '../terms/term.js';
import { retract } from '../vectors.js';
import { CorrectedDamping } from './corrected-damping.js';
import { hasArrived, IntegrationError, type Integrator, type Stepper } from './integrator.js';
import { TangentPlaneSystem } from './tangent-plane-system.js';

/** The settings of the second-order tangent plane scheme. */
export interface Tps2Options extends ThreadOptions {
  /** The time step k. γ k should be well below 1. The step that arrives may be shorter. */
  readonly step: number;
  /** The relative residual of the linear solves. Default 1e-8. */
  readonly solverTolerance?: number;
}

/**
 * The tangent plane scheme TPS2+AB of Di Fratta, Pfeiler, Praetorius, Ruggeri and Stiftner (2020).
 * Exchange is implicit and all else is extrapolated, so a step takes one linear solve and one
 * evaluation of the stray field.
 */
export function tps2(options: Tps2Options): Integrator {
  const step = checkNumber(options.step, 'step', 'positive');
  const solverTolerance = checkNumber(
    options.solverTolerance ?? 1e-8,
    'solverTolerance',
    'positive',
  );
  return {
    start(model, state) {
      checkState(model.magnet, state);
      return new Tps2Stepper(model, state, { ...options, step, solverTolerance });
    },
  };
}

/** ρ = |γk ln γk|, the extra weight of implicit exchange that makes the scheme converge for any k/h. */
const stabilization = (scaledStep: number): number => Math.abs(scaledStep * Math.log(scaledStep));

class Tps2Stepper implements Stepper {
  readonly #state: State;
  readonly #step: number;
  readonly #gamma: number;
  readonly #exchange: ExchangeTerm | undefined;
  readonly #cheapTerms: readonly FieldTerm[];
  readonly #costlyTerms: readonly FieldTerm[];
  readonly #damping: CorrectedDamping;
  readonly #system: TangentPlaneSystem;
  readonly #load: Float64Array;
  readonly #costlyLoad: Float64Array;
  readonly #midpoint: Float64Array;
  readonly #velocity: Float64Array;
  readonly #previous: { time: number; m: Float64Array; costlyLoad: Float64Array };

  constructor(
    { magnet, terms }: Model,
    state: State,
    options: Tps2Options & { solverTolerance: number },
  ) {
    const exchange = terms.find((term) => term instanceof ExchangeTerm);
    const vector = (): Float64Array => new Float64Array(state.m.length);
    this.#state = state;
    this.#step = options.step;
    this.#gamma = maxNorm(magnet.gamma);
    this.#exchange = exchange;
    this.#cheapTerms = terms.filter((term) => term !== exchange && !term.costly);
    this.#costlyTerms = terms.filter((term) => term.costly);
    this.#damping = new CorrectedDamping(
      magnet,
      exchange?.A ?? new Float64Array(magnet.mesh.cellCount),
      options,
    );
    const stiffness = exchangeMatrix(sortTerms(terms, magnet.mesh.vertexCount));
    this.#system = new TangentPlaneSystem(magnet, stiffness, options.step / 2, options);
    this.#load = vector();
    this.#costlyLoad = vector();
    this.#midpoint = vector();
    this.#velocity = vector();
    this.#previous = { time: state.time, m: vector(), costlyLoad: vector() };
  }

  step(until: number): void {
    const state = this.#state;
    if (hasArrived(state, until)) return;
    const { m, time } = state;
    // Round-off in the sum of the steps must not leave a sliver of a step.
    const end = until - time <= this.#step * (1 + 1e-6) ? until : time + this.#step;
    const k = end - time;
    if (k === 0) throw new IntegrationError('the step is lost in round-off.', time);
    const rho = stabilization(this.#gamma * k);

    const load = totalLoad(this.#cheapTerms, m, time, this.#load);
    axpy(1, totalLoad(this.#costlyTerms, m, time, this.#costlyLoad), load);
    const W = this.#damping.evaluate(m, load, k, this.#gamma / rho);
    this.#loadAtMidpoint(k, load);
    this.#exchange?.addLoad(m, time, load);
    if (!Number.isFinite(maxNorm(load))) {
      throw new IntegrationError('the effective field is not finite.', time);
    }
    this.#system.solve(m, W, (k * (1 + rho)) / 2, load, this.#velocity);

    this.#previous.time = time;
    this.#previous.m.set(m);
    this.#previous.costlyLoad.set(this.#costlyLoad);
    retract(m, k, this.#velocity, m);
    state.time = end;
  }

  /**
   * Adams-Bashforth for all but exchange. Cheap terms are evaluated at the extrapolated m, which is
   * the same for linear ones and takes an applied field at the right time.
   */
  #loadAtMidpoint(k: number, load: Float64Array): void {
    const { m, time } = this.#state;
    const [previous, costly, midpoint] = [this.#previous, this.#costlyLoad, this.#midpoint];
    // The first step has no slope to go by, and after a sliver the slope is mostly noise.
    const lastStep = time - previous.time;
    const reach = lastStep > 1e-3 * k ? k / (2 * lastStep) : 0;
    for (let i = 0; i < m.length; i++) {
      midpoint[i] = m[i] + reach * (m[i] - previous.m[i]);
      load[i] = costly[i] + reach * (costly[i] - previous.costlyLoad[i]);
    }
    for (const term of this.#cheapTerms) term.addLoad(midpoint, time + k / 2, load);
  }
}
