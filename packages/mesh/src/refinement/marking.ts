/**
 * A marking says how a simplex is bisected, in terms of its local vertex numbers. A child is its
 * parent with one end of the refinement edge replaced by the midpoint, so orientation is kept and
 * the children's markings follow from the parent's alone.
 *
 * Intervals and triangles need only the refinement edge. Tetrahedra are the marked tetrahedra of
 * Arnold, Mukherjee and Pouly (SIAM J. Sci. Comput. 22, 2000): each face has a marked edge, given
 * here by its peak, the face's vertex opposite that edge. Two faces mark the refinement edge.
 *
 * Bits 0-3 hold the ends of the refinement edge, bits 4-7 the peak of the face that each end's child
 * inherits whole, and bit 8 the flag.
 */

const FLAG = 1 << 8;

/** End 0 or 1 of the refinement edge. */
export function edgeEnd(marking: number, end: number): number {
  return (marking >> (2 * end)) & 3;
}

function inheritedPeak(marking: number, end: number): number {
  return (marking >> (4 + 2 * end)) & 3;
}

/** The marking of an interval or a triangle with the refinement edge ij. */
export function edgeMarking(i: number, j: number): number {
  return i | (j << 2);
}

/** The marking of a triangle whose refinement edge is opposite the given vertex. */
export function triangleMarking(peak: number): number {
  return edgeMarking((peak + 1) % 3, (peak + 2) % 3);
}

/** The marking of a tetrahedron with the refinement edge ij; `peakOf(k)` is for the face opposite k. */
export function tetrahedronMarking(i: number, j: number, peakOf: (face: number) => number): number {
  return edgeMarking(i, j) | (peakOf(j) << 4) | (peakOf(i) << 6);
}

/** The peak of a marked tetrahedron's face. Local vertex numbers sum to 6. */
export function facePeak(marking: number, face: number): number {
  const i = edgeEnd(marking, 0);
  const j = edgeEnd(marking, 1);
  return face === i || face === j ? inheritedPeak(marking, face === j ? 0 : 1) : 6 - i - j - face;
}

function triangleChild(marking: number, end: number): number {
  return triangleMarking(edgeEnd(marking, 1 - end));
}

function tetrahedronChild(marking: number, end: number): number {
  const kept = edgeEnd(marking, end);
  const midpoint = edgeEnd(marking, 1 - end);
  const peak = inheritedPeak(marking, end);
  const planar = peak === inheritedPeak(marking, 1 - end);
  const flagged = (marking & FLAG) !== 0;
  // The marked edge of the inherited face is bisected next. The other faces have the midpoint as
  // their peak, except the new face of a flagged planar parent.
  const [i, j] = [0, 1, 2, 3].filter((local) => local !== midpoint && local !== peak);
  const child = tetrahedronMarking(i, j, (face) =>
    face === kept && planar && flagged ? peak : midpoint,
  );
  return planar && !flagged ? child | FLAG : child;
}

function tabulate(child: (marking: number, end: number) => number): Uint16Array {
  return new Uint16Array(4 * FLAG).map((_, entry) => child(entry >> 1, entry & 1));
}

/** By dimension, at `2 * marking + end`: the marking of the child that keeps that end. */
export const CHILD_MARKINGS: readonly Uint16Array[] = [
  new Uint16Array(0),
  tabulate((marking) => marking),
  tabulate(triangleChild),
  tabulate(tetrahedronChild),
];
