import type { ThreadOptions } from '@larmor/linalg';
import { Arena } from '@larmor/linalg/internal';
import { blockPartition, farPartners } from '../compression/block-partition.js';
import { type ClusterTree, clusterTree } from '../compression/cluster-tree.js';
import { couplings } from '../compression/couplings.js';
import { farFields } from '../compression/far-samples.js';
import { type NestedBasis, nestedBasis } from '../compression/nested-basis.js';
import { kernelModule } from '../kernels.generated.js';
import { PanelStore } from '../product/panel-store.js';
import type { HierarchicalMatrix } from '../product/product-plan.js';
import { allowsSinglePrecision, type Integrand } from './integration-records.js';
import { nearField } from './near-field.js';
import { Workshop } from './workshop.js';

/** The size of the matrix hardly depends on this, and large leaves are quicker to set up. */
const leafSize = 96;

/** Closer blocks would save little, and their ranks can outgrow the samples of the far field. */
const separation = 2.5;

/** The share of the tolerance for each cluster's basis: errors add over levels and both sides. */
const basisShare = 0.3;

/** The matrix of the kernel 1 / r between two sides. A dense matrix has only near blocks. */
export function assemble(
  integrand: Integrand,
  compressed: boolean,
  options: ThreadOptions,
): HierarchicalMatrix {
  const {
    test,
    trial,
    accuracy: { tolerance },
  } = integrand;
  const shop = new Workshop(options);
  const store = new PanelStore(new Arena(kernelModule, options), allowsSinglePrecision(tolerance));
  const columnTree = clusterTree(trial, leafSize);
  const rowTree = test === trial ? columnTree : clusterTree(test, leafSize);
  const blocks = blockPartition(rowTree, columnTree, compressed ? separation : 0);

  const basisOf = (tree: ClusterTree, other: ClusterTree): NestedBasis => {
    if (blocks.far.length === 0) return { tree, skeletons: [], transfers: [] };
    return nestedBasis(shop, store, tree, {
      farField: farFields(shop, tree, other, farPartners(blocks, tree), tolerance),
      sampleDipoles: other.side.dipoles,
      tolerance: basisShare * tolerance,
    });
  };
  const columns = basisOf(columnTree, rowTree);
  const rows = test === trial ? columns : basisOf(rowTree, columnTree);
  const far = { strips: blocks.far, panels: couplings(shop, store, blocks.far, rows, columns) };
  const near = { strips: blocks.near, panels: nearField(shop, store, blocks.near, integrand) };
  return { store, rows, columns, far, near };
}
