import { multiplyTransposed } from '../../../linalg/kernels/dense';
import { Span, Table } from '../../../linalg/kernels/span';
import { interactions, Sources } from './sources';

/** Point sources X with strengths C, a row for each function of a cluster's basis. */
@unmanaged
export class Skeleton {
  sources: Sources;
  rank: i32;
  strengths: Span<f64>;
}

/** The blocks between one row cluster and its far partners, side by side. */
@unmanaged
export class CouplingTask {
  rows: Skeleton;
  /** Per partner: the address of its skeleton, and its first column. */
  partners: Span<i32>;
  partnerCount: i32;
  values: Span<f64>;
  stride: i32;
}

/** Computes C_t G(X_t, X_s) C_sᵀ for each partner s. */
export function coupling(
  task: i32,
  thread: i32,
  tasks: Table<CouplingTask>,
  scratch: Span<f64>,
  scratchPerThread: i32,
): void {
  const panel = tasks[task];
  const rows = panel.rows;
  const inner = rows.sources.stride;
  const kernel = scratch.from(thread * scratchPerThread);
  for (let p = 0; p < panel.partnerCount; p++) {
    const columns = changetype<Skeleton>(panel.partners[2 * p]);
    const outer = columns.sources.stride;
    for (let j = 0; j < outer; j++) {
      interactions(columns.sources, j, rows.sources, kernel.from(j * inner));
    }
    const half = kernel.from(outer * inner);
    multiplyTransposed(rows.strengths, kernel, half, rows.rank, outer, inner, outer);
    const block = panel.values.from(panel.partners[2 * p + 1]);
    multiplyTransposed(
      half,
      columns.strengths,
      block,
      rows.rank,
      columns.rank,
      outer,
      panel.stride,
    );
  }
}
