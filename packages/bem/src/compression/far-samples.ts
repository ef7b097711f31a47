// A cluster's basis must hold towards its own far partners and those of all its ancestors. It is
// fitted to samples of these, rather than to all of space, so flat and thin bodies get low ranks.
import type { Workshop } from '../assembly/workshop.js';
import { type Cluster, type ClusterTree, gapBetween, levels } from './cluster-tree.js';
import { concatenate, nearestDistance } from './point-sources.js';
import { spread } from './spread.js';

/** What lies far from a cluster. */
export interface FarField {
  /** Point sources of the other side; none if the cluster needs no basis. */
  readonly samples: Float64Array;
  /** A lower bound of their distance from the cluster. */
  readonly gap: number;
}

/** The first sources of a spread list, which are spread evenly too. */
function leading(sources: Float64Array, share: number): Float64Array {
  return sources.subarray(0, 6 * Math.ceil((share * sources.length) / 6));
}

/** Point sources that outline each cluster. */
function landmarks(shop: Workshop, tree: ClusterTree, count: number): Float64Array[] {
  const { side } = tree;
  const result = new Array<Float64Array>(tree.clusters.length);
  const candidates = ({ children, elements, diameter }: Cluster): Float64Array => {
    if (children.length > 0) return concatenate(children.map(({ index }) => result[index]));
    const spacing = diameter / Math.sqrt(2 * count);
    const sources: number[] = [];
    for (const element of elements) side.addLandmarks(element, spacing, sources);
    return new Float64Array(sources);
  };
  for (const level of levels(tree)) {
    spread(shop, level, candidates, { count, dipoles: side.dipoles, inverted: false }, result);
  }
  return result;
}

/** Returns the far field of any cluster of `tree`, whose partners belong to `other`. */
export function farFields(
  shop: Workshop,
  tree: ClusterTree,
  other: ClusterTree,
  partners: readonly (readonly Cluster[])[],
  tolerance: number,
): (cluster: Cluster) => FarField {
  // Several times the rank, which grows with the square of the number of digits.
  const count = Math.ceil(32 + 6 * Math.log10(tolerance) ** 2);
  const outlines = landmarks(shop, other, count);
  const own = new Array<Float64Array>(tree.clusters.length);
  const hasPartners = ({ index }: Cluster): boolean => partners[index].length > 0;
  const candidates = ({ index }: Cluster): Float64Array => {
    const share = Math.max(1 / 4, 4 / partners[index].length);
    return concatenate(partners[index].map((partner) => leading(outlines[partner.index], share)));
  };
  const spreading = { count, dipoles: other.side.dipoles, inverted: true };
  spread(shop, tree.clusters.filter(hasPartners), candidates, spreading, own);

  const parents = new Array<Cluster | undefined>(tree.clusters.length);
  for (const parent of tree.clusters)
    for (const { index } of parent.children) parents[index] = parent;

  return (cluster) => {
    const line: Cluster[] = [];
    for (let c: Cluster | undefined = cluster; c; c = parents[c.index])
      if (hasPartners(c)) line.push(c);
    // Every ancestor keeps a share, for it may see directions that the nearer samples do not.
    const distances = line.map(({ index }) => nearestDistance(own[index], cluster.centre));
    const nearest = Math.min(...distances);
    const shares = line.map(({ index }, i) => {
      const share = Math.max((nearest / distances[i]) ** 2, 1 / 8);
      return leading(own[index], share);
    });
    let gap = Infinity;
    for (const { index } of line) {
      for (const partner of partners[index]) gap = Math.min(gap, gapBetween(cluster, partner));
    }
    return { samples: concatenate(shares), gap };
  };
}
