/** Part of the body-centred cubic lattice of spacing 1. */
export interface Lattice {
  /** Every site of a box around the origin, whether or not a tetrahedron uses it. */
  readonly sites: Float64Array;
  /** Positively oriented. */
  readonly cells: Int32Array;
  /** Per site, its mirror image with no negative coordinate. */
  readonly mirror: Int32Array;
  /** Per site, 1 if it is on the boundary of the tetrahedra. */
  readonly onBoundary: Uint8Array;
}

/** How many tetrahedra meet at a site of the full lattice. */
const FULL_STAR = 24;

/** The four cube centres around an edge, anticlockwise, as steps along the next two axes. */
const RING = [[1, 1], [-1, 1], [-1, -1], [1, -1]]; // prettier-ignore

/** Σ (x / semi-axis)² at a point: 1 on the ellipsoid. */
export function level(points: Float64Array, point: number, semiAxes: readonly number[]): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) sum += (points[3 * point + axis] / semiAxes[axis]) ** 2;
  return sum;
}

/** The tetrahedra of the lattice that have a vertex inside an ellipsoid. */
export function latticeAround(semiAxes: readonly number[]): Lattice {
  // Site 2c is the lowest corner of cube c, and 2c + 1 its centre. The longest axis runs slowest.
  const reach = semiAxes.map((semiAxis) => Math.ceil(semiAxis) + 2);
  const strides = [0, 0, 0];
  let count = 2;
  for (const axis of [0, 1, 2].sort((a, b) => reach[a] - reach[b])) {
    strides[axis] = count;
    count *= 2 * reach[axis] + 1;
  }
  const sites = new Float64Array(3 * count);
  const mirror = new Int32Array(count);
  for (let site = 0; site < count; site++) {
    mirror[site] = site;
    for (let axis = 0; axis < 3; axis++) {
      const cube = Math.floor(site / strides[axis]) % (2 * reach[axis] + 1);
      const x = cube - reach[axis] + (site % 2) / 2;
      sites[3 * site + axis] = x;
      mirror[site] += (Math.abs(x) - x) * strides[axis];
    }
  }
  const inside = new Uint8Array(count).map((_, site) => Number(level(sites, site, semiAxes) < 1));

  // Each tetrahedron joins an edge of a cube to the centres of two cubes around that edge.
  const patterns = strides.flatMap((stride, axis) => {
    const ring = RING.map(
      ([s, t]) =>
        1 + ((s - 1) / 2) * strides[(axis + 1) % 3] + ((t - 1) / 2) * strides[(axis + 2) % 3],
    );
    return ring.map((centre, i) => [stride, centre, ring[(i + 1) % 4]]);
  });
  const cells: number[] = [];
  for (let corner = 0; corner < count; corner += 2) {
    for (const [b, c, d] of patterns) {
      if (inside[corner] || inside[corner + b] || inside[corner + c] || inside[corner + d]) {
        cells.push(corner, corner + b, corner + c, corner + d);
      }
    }
  }
  const stars = new Uint8Array(count);
  for (const site of cells) stars[site]++;
  const onBoundary = stars.map((star) => Number(star > 0 && star < FULL_STAR));
  return { sites, cells: Int32Array.from(cells), mirror, onBoundary };
}
