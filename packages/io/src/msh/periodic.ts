import type { MshFile } from './msh-file.js';

/** Equal for affine maps (4 × 4, by rows) that differ only by rounding errors. */
function mapKey(affine: Float64Array): string {
  const isShift = (i: number): boolean => i % 4 === 3 && i < 12;
  const shift = Math.hypot(...affine.filter((_, i) => isShift(i))) || 1;
  const rounded = affine.map((entry, i) => Math.round((1e9 * entry) / (isShift(i) ? shift : 1)));
  return `${rounded.join()} ${shift.toPrecision(9)}`;
}

/**
 * Reads the node pairs of a periodic link. Gmsh links single entities: links by the same affine map
 * are one identification, and a link that gives no map stands alone.
 */
export function readLinkedNodes(
  { scanner, nodes, draft }: MshFile,
  link: number,
  affine: Float64Array,
  next: () => number,
): void {
  const key = affine.length > 0 ? mapKey(affine) : link;
  for (let left = scanner.checkCount(next(), 'periodic nodes', 4); left > 0; left--) {
    // Gmsh also lists nodes that belong to no physical group and were therefore not saved.
    const [image, master] = [nodes.find(next()), nodes.find(next())];
    if (image >= 0 && master >= 0) draft.identify(key, master, image);
  }
}
