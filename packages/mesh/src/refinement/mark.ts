import { indicesWhere, isList } from '../indices.js';
import { MeshError } from '../mesh-error.js';
import { partitionAt } from '../select.js';

function checkArguments(indicators: ArrayLike<number>, theta: number): void {
  if (!isList(indicators)) throw new MeshError('The indicators must be an array of numbers.');
  if (!(theta >= 0 && theta <= 1))
    throw new MeshError(`theta must lie in [0, 1], but is ${theta}.`);
  for (let cell = 0; cell < indicators.length; cell++) {
    if (Number.isFinite(indicators[cell]) && indicators[cell] >= 0) continue;
    throw new MeshError(
      `The indicator of cell ${cell} is ${indicators[cell]}: it must be finite and not negative.`,
      { cell },
    );
  }
}

/**
 * Dörfler marking: a smallest set of cells that holds θ times the sum of the (squared) indicators,
 * ascending. It halves the undecided cells at their median, so it takes linear time.
 */
export function markDoerfler(indicators: ArrayLike<number>, theta: number): Int32Array {
  checkArguments(indicators, theta);
  const order = indicesWhere(indicators.length, (cell) => theta > 0 && indicators[cell] > 0);
  if (theta === 1) return order;
  const sum = (from: number, to: number): number => {
    let total = 0;
    for (let i = from; i < to; i++) total += indicators[order[i]];
    return total;
  };
  const goal = theta * sum(0, order.length);
  // The cells from `low` on reach the goal. Those from `high` on, whose sum is `held`, do not.
  let [low, high, held] = [0, order.length, 0];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    partitionAt(order, indicators, low, middle, high);
    const upper = held + sum(middle, high);
    if (upper >= goal) low = middle;
    else [high, held] = [middle, upper];
  }
  const marked = new Uint8Array(indicators.length);
  for (let i = low; i < order.length; i++) marked[order[i]] = 1;
  return indicesWhere(marked.length, (cell) => marked[cell] === 1);
}

/** Maximum marking: the cells whose indicator is positive and at least θ times the largest. */
export function markMaximum(indicators: ArrayLike<number>, theta: number): Int32Array {
  checkArguments(indicators, theta);
  let largest = 0;
  for (let cell = 0; cell < indicators.length; cell++)
    largest = Math.max(largest, indicators[cell]);
  return indicesWhere(
    indicators.length,
    (cell) => indicators[cell] > 0 && indicators[cell] >= theta * largest,
  );
}
