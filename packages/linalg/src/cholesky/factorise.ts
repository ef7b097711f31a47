import { type Kernels, layouts } from '../kernels.generated.js';
import type { Arena } from '../runtime/arena.js';
import { groupBy } from '../sparse/index-lists.js';
import { maxPanelWidth, type Panels } from './panels.js';
import type { Supernodes } from './supernodes.js';
import type { SymmetricMatrix } from './symmetric-matrix.js';

/** The most rows in a task. The first chunk of a panel holds its whole diagonal block. */
const chunkHeight = 2 * maxPanelWidth;

/**
 * Turns the empty panels into the factor L of the matrix. Says whether all pivots were positive.
 */
export function factorise(
  arena: Arena<Kernels>,
  matrix: SymmetricMatrix,
  supernodes: Supernodes,
  panels: Panels,
): boolean {
  loadMatrix(matrix, supernodes, panels);
  const size = supernodes.unknowns.length;
  const { sourceStart, sources, levels } = findUpdates(panels, size);
  // Room for a copy of any panel, and so for any update to it.
  let scratchLength = 0;
  for (let p = 0; p < panels.count; p++) {
    scratchLength = Math.max(scratchLength, panels.widths[p] * panels.heights[p]);
  }
  const factorisation = arena.record(layouts.Factorisation, {
    panels: panels.table,
    sourceStart: arena.int32(sourceStart),
    sources: arena.int32(sources),
    size,
    places: arena.int32(arena.threads * size),
    scratchLength,
    scratch: arena.float64(arena.threads * scratchLength),
    brokeDown: 0,
  });

  const { starts, places: byLevel } = groupBy(levels, panels.count);
  for (let level = 0; starts[level] < panels.count; level++) {
    const chunks = arena.int32(
      cutChunks(panels, byLevel.subarray(starts[level], starts[level + 1])),
    );
    arena.parallel('updateChunk', chunks.length / 3, factorisation, chunks);
    if (factorisation.get(0, 'brokeDown')) return false;
    arena.parallel('finishChunk', chunks.length / 3, factorisation, chunks);
  }
  arena.parallel('cutIntoStrips', panels.count, factorisation);
  return true;
}

/** Writes the lower triangle of the permuted matrix into the panels. */
function loadMatrix(matrix: SymmetricMatrix, supernodes: Supernodes, panels: Panels): void {
  const { unknowns, columnOf } = supernodes;
  const { rows, values } = panels;
  const rowAddress = new Float64Array(unknowns.length);
  for (let p = 0, column = 0; p < panels.count; p++) {
    const width = panels.widths[p];
    for (let i = 0, first = panels.rowStart[p]; i < panels.heights[p]; i++) {
      rowAddress[rows[first + i]] = panels.valueStart[p] + i * width;
    }
    for (let j = 0; j < width; j++, column++) {
      const unknown = unknowns[column];
      values[rowAddress[column] + j] = unknown < 0 ? 1 : matrix.diagonal[unknown];
      if (unknown < 0) continue;
      for (let k = matrix.rowStart[unknown], end = matrix.rowStart[unknown + 1]; k < end; k++) {
        const row = columnOf[matrix.columns[k]];
        if (row > column) values[rowAddress[row] + j] = matrix.values[k];
      }
    }
  }
}

/**
 * For each panel, the earlier ones that update it, as the kernels' triples (panel, begin, end); and
 * its level, which is above those of all of them.
 */
function findUpdates(
  { count, widths, heights, rowStart, rows }: Panels,
  size: number,
): { sourceStart: Int32Array; sources: Int32Array; levels: Int32Array } {
  const panelOf = new Int32Array(size);
  for (let p = 0, column = 0; p < count; column += widths[p++]) {
    panelOf.fill(p, column, column + widths[p]);
  }
  const levels = new Int32Array(count);
  const targets: number[] = [];
  const triples: number[] = [];
  for (let p = 0; p < count; p++) {
    for (let begin = widths[p], end = begin; begin < heights[p]; begin = end) {
      const target = panelOf[rows[rowStart[p] + begin]];
      while (end < heights[p] && panelOf[rows[rowStart[p] + end]] === target) end++;
      targets.push(target);
      triples.push(p, begin, end);
      levels[target] = Math.max(levels[target], levels[p] + 1);
    }
  }
  const { starts, places } = groupBy(targets, count);
  const sources = new Int32Array(triples.length);
  for (let k = 0; k < places.length; k++) {
    for (let field = 0; field < 3; field++) sources[3 * k + field] = triples[3 * places[k] + field];
  }
  return { sourceStart: starts, sources, levels };
}

/** The tasks for some panels, as triples (panel, begin, end). */
function cutChunks({ heights }: Panels, panels: Int32Array): number[] {
  const triples: number[] = [];
  for (const p of panels) {
    for (let begin = 0; begin < heights[p]; begin += chunkHeight) {
      triples.push(p, begin, Math.min(begin + chunkHeight, heights[p]));
    }
  }
  return triples;
}
