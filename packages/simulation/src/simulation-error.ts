/** A computation that did not reach its goal. */
export class SimulationError extends Error {
  override readonly name = 'SimulationError';
}
