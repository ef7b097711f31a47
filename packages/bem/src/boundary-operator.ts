import type { LinearOperator } from '@larmor/linalg';
import { resultOf } from '@larmor/linalg/internal';
import { type HierarchicalMatrix, productPlan } from './product/product-plan.js';

/** The matrix of a boundary integral operator or a potential, dense or compressed. */
export interface BoundaryOperator extends LinearOperator {
  /** The memory it holds, which is also about what one product reads. */
  readonly bytes: number;
}

/** `factor` times a stored matrix. It keeps nothing of the set-up alive. */
export function boundaryOperator(matrix: HierarchicalMatrix, factor: number): BoundaryOperator {
  const { x: input, y: output, phases } = productPlan(matrix);
  const operator: BoundaryOperator = {
    rowCount: output.places.length,
    columnCount: input.places.length,
    bytes: matrix.store.arena.bytes,
    apply(x, result) {
      const y = resultOf(operator, x, result);
      for (let j = 0; j < x.length; j++) input.values[input.places[j]] = x[j];
      output.values.fill(0);
      for (const run of phases) run();
      for (let i = 0; i < y.length; i++) y[i] = factor * output.values[output.places[i]];
      return y;
    },
  };
  return operator;
}
