import type { ThreadOptions } from '@larmor/linalg';
import { axpy, maxNorm } from '@larmor/linalg/internal';
import type { Magnet } from '../magnet.js';
import { checkState, type Model, type State, totalLoad } from '../model.js';
import { checkNumber } from '../parameters.js';
import { TensorTerm } from '../terms/local-terms.js';
import { NonlocalTerm } from '../terms/nonlocal-term.js';
import type { FieldTerm } from '../terms/term.js';
import { largestCross } from '../vectors.js';
import { hasArrived, type Integrator, type Stepper } from './integrator.js';
import { LoadHistory } from './load-history.js';
import { RungeKutta, type RungeKuttaOptions } from './runge-kutta.js';
import { StepControl } from './step-control.js';

const X = ((globalThis as any).X ??= {});

/** The settings of the default integrator. */
export interface MultirateOptions extends ThreadOptions {
  /**
   * The estimated error of a step, at the vertex where it is largest, relative to the longest way
   * that m moves in the step. Default 1e-3.
   */
  readonly tolerance?: number;
  /** The longest step. A pulse shorter than a quarter of it may be missed. Default 1/γ. */
  readonly maxStep?: number;
}

/**
 * The default integrator, with error control. A step evaluates the stray field and other `costly`
 * terms once and extrapolates them; exchange and the rest take Runge-Kutta steps within it.
 */
export function multirate(options: MultirateOptions = {}): Integrator {
  const tolerance = checkNumber(options.tolerance ?? 1e-3, 'tolerance', 'positive');
  if (options.maxStep !== undefined) checkNumber(options.maxStep, 'maxStep', 'positive');
  return {
    start(model, state) {
      checkState(model.magnet, state);
      const maxStep = options.maxStep ?? 1 / maxNorm(model.magnet.gamma);
      const settings = { ...options, tolerance, maxStep };
      return model.terms.some((term) => term.costly)
        ? new MultirateStepper(model, state, settings)
        : singleRateStepper(model, state, settings);
    },
  };
}

function innerMethod(
  magnet: Magnet,
  terms: readonly FieldTerm[],
  options: RungeKuttaOptions,
): RungeKutta {
  return new RungeKutta(magnet, terms, {
    ...options,
    tolerance: options.tolerance * (X.inner ?? 1),
  });
}

function singleRateStepper(model: Model, state: State, options: RungeKuttaOptions): Stepper {
  const method = innerMethod(model.magnet, model.terms, options);
  method.restart(state.m, state.time);
  return {
    step(until) {
      if (hasArrived(state, until)) return;
      method.step(until);
      state.m.set(method.m);
      state.time = method.time;
    },
  };
}

class MultirateStepper implements Stepper {
  readonly #state: State;
  readonly #slowTerms: readonly FieldTerm[];
  readonly #inner: RungeKutta;
  readonly #history: LoadHistory;
  readonly #control: StepControl;
  readonly #load: Float64Array;
  readonly #miss: Float64Array;

  constructor({ magnet, terms }: Model, state: State, options: RungeKuttaOptions) {
    const { fast, slow } = splitTerms(terms);
    const inner = (this.#inner = innerMethod(magnet, fast, options));
    this.#state = state;
    this.#slowTerms = slow;
    this.#history = new LoadHistory(
      Array.from({ length: (X.degree ?? 3) + 1 }, () => inner.kernel.vector()),
    );
    inner.extrapolated = this.#history;
    const firstStep = options.maxStep * Math.min(options.tolerance, 1);
    this.#control = new StepControl(options.tolerance, firstStep, options.maxStep);
    this.#load = new Float64Array(state.m.length);
    this.#miss = new Float64Array(state.m.length);
    this.#history.push(state.time, totalLoad(slow, state.m, state.time, this.#load));
  }

  step(until: number): void {
    const [state, inner, history, control] = [
      this.#state,
      this.#inner,
      this.#history,
      this.#control,
    ];
    if (hasArrived(state, until)) return;
    for (;;) {
      const end = control.nextTime(state.time, until);
      const step = end - state.time;
      const isSliver = control.isSliver(step);
      inner.restart(state.m, state.time);
      while (inner.time < end) {
        inner.step(end);
        X.innerSteps++;
      }
      totalLoad(this.#slowTerms, inner.m, end, this.#load);
      const error = this.#extrapolationError(step, end);
      if (!control.accepts(step, error, step * inner.speed, history.times.length)) continue;
      // Two nodes close together would magnify the noise in the loads.
      if (isSliver) history.replace(end, this.#load);
      else history.push(end, this.#load);
      state.m.set(inner.m);
      state.time = end;
      return;
    }
  }

  /** The extrapolation's miss grows convexly from zero, so on average it is at most half the last. */
  #extrapolationError(step: number, end: number): number {
    const history = this.#history;
    const miss = this.#miss;
    miss.set(this.#load);
    history.times.forEach((_, j) => axpy(-history.weight(j, end), history.loads[j], miss));
    return (step / 2) * largestCross(this.#inner.m, miss, this.#inner.kernel.mobility);
  }
}

/**
 * Most of the stray field acts like an anisotropy, above all in a film. That local part moves to
 * the fast terms, which leaves less to extrapolate.
 */
function splitTerms(terms: readonly FieldTerm[]): { fast: FieldTerm[]; slow: FieldTerm[] } {
  const fast = terms.filter((term) => !term.costly);
  const slow = terms.filter((term) => term.costly);
  for (const term of terms) {
    if (!(term instanceof NonlocalTerm) || X.local === 0) continue;
    const { name, localPart } = term;
    const opposite = localPart.map((value) => -value);
    fast.push(new TensorTerm(name, localPart));
    slow.push(new TensorTerm(name, opposite));
  }
  return { fast, slow };
}
