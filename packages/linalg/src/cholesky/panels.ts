import { type Kernels, layouts } from '../kernels.generated.js';
import type { Arena } from '../runtime/arena.js';
import type { RecordTable } from '../runtime/record-table.js';
import type { Supernodes } from './supernodes.js';

/**
 * Wide enough for dense products near their peak, and narrow enough for their operands to be
 * cached.
 */
export const maxPanelWidth = 96;

/** The storage of L in an arena: supernodes cut into panels of bounded width. */
export interface Panels {
  readonly count: number;
  /** The first panel of each supernode, and then the panel count. */
  readonly firstOf: Int32Array;
  readonly widths: Int32Array;
  readonly heights: Int32Array;
  /** Where each panel's rows start in `rows`. A supernode's panels share one list. */
  readonly rowStart: Int32Array;
  readonly rows: Int32Array;
  /** Where each panel's values start in `values`. */
  readonly valueStart: Float64Array;
  readonly values: Float64Array;
  /** The kernels' view of the same. */
  readonly table: RecordTable<string>;
}

/** Allocates L, filled with zeros. */
export function allocatePanels(arena: Arena<Kernels>, supernodes: Supernodes): Panels {
  const { columnStart } = supernodes;
  const firstOf = new Int32Array(supernodes.count + 1);
  for (let s = 0; s < supernodes.count; s++) {
    firstOf[s + 1] = firstOf[s] + Math.ceil((columnStart[s + 1] - columnStart[s]) / maxPanelWidth);
  }
  const count = firstOf[supernodes.count];
  const widths = new Int32Array(count);
  const heights = new Int32Array(count);
  const rowStart = new Int32Array(count);
  const valueStart = new Float64Array(count + 1);
  for (let s = 0; s < supernodes.count; s++) {
    for (let p = firstOf[s], skipped = 0; p < firstOf[s + 1]; p++, skipped += maxPanelWidth) {
      widths[p] = Math.min(maxPanelWidth, columnStart[s + 1] - columnStart[s] - skipped);
      rowStart[p] = supernodes.rowStart[s] + skipped;
      heights[p] = supernodes.rowStart[s + 1] - rowStart[p];
      valueStart[p + 1] = valueStart[p] + widths[p] * heights[p];
    }
  }

  const values = arena.float64(valueStart[count]);
  const rows = arena.int32(supernodes.rows);
  const table = arena.table(layouts.Panel, count);
  table.fill('width', (p) => widths[p]);
  table.fill('height', (p) => heights[p]);
  table.fill('rows', (p) => rows.byteOffset + 4 * rowStart[p]);
  table.fill('values', (p) => values.byteOffset + 8 * valueStart[p]);
  return { count, firstOf, widths, heights, rowStart, rows, valueStart, values, table };
}
