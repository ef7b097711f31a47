import type { MeshDraft } from '../draft/mesh-draft.js';
import { type OtherShape, unsupportedShape } from '../draft/shapes.js';
import { readElement } from '../draft/text-records.js';
import type { Scanner } from '../input/scanner.js';

/** Netgen tells a shape only by its dimension and its number of nodes. */
const OTHER_SHAPES: readonly Readonly<Partial<Record<number, OtherShape>>>[] = [
  {},
  {},
  { 4: 'quadrilaterals', 8: 'quadrilaterals' },
  {
    5: 'pyramids',
    13: 'pyramids',
    6: 'prisms',
    12: 'prisms',
    15: 'prisms',
    8: 'hexahedra',
    20: 'hexahedra',
  },
];

/** Reads the nodes of an element of first or second order, and puts it into a group. */
export function readTaggedElement(
  scanner: Scanner,
  draft: MeshDraft,
  dimension: number,
  tag: number,
  nodeCount: number,
): void {
  const corners = dimension + 1;
  if (nodeCount !== corners && nodeCount !== (corners * (corners + 1)) / 2) {
    const shape = OTHER_SHAPES[dimension][nodeCount];
    const fault = `an element of dimension ${dimension} cannot have ${nodeCount} nodes`;
    throw scanner.error(shape ? unsupportedShape(shape) : fault);
  }
  draft.group(tag).push(readElement(scanner, draft, dimension, nodeCount));
}
