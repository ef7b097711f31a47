import type { Model, State } from '../model.js';

/** A method for the Landau-Lifshitz-Gilbert equation, with its settings. */
export interface Integrator {
  /**
   * Begins a run that advances `state` in place. Begin a new one after changing the state from
   * outside, the model or the mesh.
   */
  start(model: Model, state: State): Stepper;
}

/** One run of an integrator. It holds what the method remembers between steps. */
export interface Stepper {
  /**
   * Takes one step towards `until`, or none if the state is there. The step that arrives sets the
   * time to exactly `until`, so `while (state.time < end) stepper.step(end)` integrates to `end`.
   */
  step(until: number): void;
}

/** A time integration that cannot go on. The state is that of the last good step. */
export class IntegrationError extends Error {
  override readonly name = 'IntegrationError';
  /** The cause, without the time. */
  readonly reason: string;
  readonly time: number;

  constructor(reason: string, time: number) {
    super(`At t = ${time}: ${reason}`);
    this.reason = reason;
    this.time = time;
  }
}

/** Whether the state is at `until`. Throws if that lies behind it or is not finite. */
export function hasArrived({ time }: State, until: number): boolean {
  if (!(Number.isFinite(until) && until >= time)) {
    throw new RangeError(`Cannot step from t = ${time} to t = ${until}.`);
  }
  return until === time;
}
