import type { Scanner } from '../input/scanner.js';
import type { MeshDraft } from './mesh-draft.js';

/** Reads a node that has the first `axes` coordinates. */
export function readNode(scanner: Scanner, draft: MeshDraft, axes: number): void {
  const x = scanner.real();
  const y = axes > 1 ? scanner.real() : 0;
  const z = axes > 2 ? scanner.real() : 0;
  draft.addNode(x, y, z, scanner.mark);
}

/** Reads the `nodeCount` nodes of a simplex, corners first, and gives the element's index. */
export function readElement(
  scanner: Scanner,
  draft: MeshDraft,
  dimension: number,
  nodeCount: number,
): number {
  for (let k = 0; k < nodeCount; k++) {
    const node = scanner.integer();
    if (k <= dimension) draft.row[k] = node;
  }
  return draft.addElement(dimension, draft.row, scanner.mark);
}
