// y = A x in three sweeps: up the column tree to the coefficients of x, across all blocks, and
// down the row tree. Tasks never share an output: the transposed blocks of a symmetric matrix
// write to places of their own, which the downward sweep adds in a fixed order.
import type { Strip } from '../compression/block-partition.js';
import type { Cluster } from '../compression/cluster-tree.js';
import type { NestedBasis } from '../compression/nested-basis.js';
import type { Panel, PanelStore } from './panel-store.js';
import { schedule, type Step } from './schedule.js';
import { SlotVector } from './slots.js';

/** Strips of blocks, and the panel of each. */
export interface StoredStrips {
  readonly strips: readonly Strip[];
  readonly panels: readonly Panel[];
}

/** A matrix with nested bases. It is symmetric, and half stored, if rows and columns are one. */
export interface HierarchicalMatrix {
  readonly store: PanelStore;
  readonly rows: NestedBasis;
  readonly columns: NestedBasis;
  readonly near: StoredStrips;
  readonly far: StoredStrips;
}

/** Running the phases in order adds the product with `x` to a cleared `y`. */
export interface ProductPlan {
  readonly x: SlotVector;
  readonly y: SlotVector;
  readonly phases: readonly (() => void)[];
}

const subtreeCount = 16;

/** Independent subtrees, and the clusters above them; children before parents in each list. */
function splitTree({ tree }: NestedBasis): { subtrees: Cluster[][]; top: Cluster[] } {
  const limit = tree.root.dofs.length / subtreeCount;
  const below = (cluster: Cluster): Cluster[] => [...cluster.children.flatMap(below), cluster];
  const subtrees: Cluster[][] = [];
  const top: Cluster[] = [];
  const visit = (cluster: Cluster): void => {
    if (cluster.height === 0 || cluster.dofs.length <= limit) {
      subtrees.push(below(cluster));
    } else {
      cluster.children.forEach(visit);
      top.push(cluster);
    }
  };
  visit(tree.root);
  return { subtrees, top };
}

export function productPlan({ store, rows, columns, near, far }: HierarchicalMatrix): ProductPlan {
  const x = new SlotVector(store.arena, columns);
  const y = new SlotVector(store.arena, rows);
  const mirrored = rows.tree.clusters.map((): Step[] => []);

  const across = ({ strips, panels }: StoredStrips, part: 'unknowns' | 'coefficients'): Step[][] =>
    strips.map((strip, i) => {
      const panel = panels[i];
      const output = y[part](strip.row).address;
      const backOutput = rows === columns ? store.arena.allocate(8 * panel.columnCount) : 0;
      let offset = 0;
      const steps = strip.columns.map((column): Step => {
        const { address, length } = x[part](column);
        if (backOutput) {
          const sum = { input: backOutput + 8 * offset, output: y[part](column).address, length };
          mirrored[column.index].push({ action: 'add', ...sum });
        }
        offset += length;
        return { action: 'gather', input: address, output: offset - length, length };
      });
      if (!backOutput) return [...steps, { action: 'multiply', panel, output }];
      const backInput = x[part](strip.row).address;
      return [...steps, { action: 'multiplyBoth', panel, output, backInput, backOutput }];
    });

  const up = (clusters: readonly Cluster[]): Step[] =>
    clusters.flatMap((cluster): Step[] => {
      const panel = columns.transfers[cluster.index];
      const output = x.coefficients(cluster).address;
      return panel ? [{ action: 'multiply', panel, input: x.inputAddress(cluster), output }] : [];
    });

  const down = (clusters: readonly Cluster[]): Step[] =>
    clusters.toReversed().flatMap((cluster): Step[] => {
      const panel = rows.transfers[cluster.index];
      if (!panel) return mirrored[cluster.index];
      const ends = {
        backInput: y.coefficients(cluster).address,
        backOutput: y.inputAddress(cluster),
      };
      return [...mirrored[cluster.index], { action: 'multiplyBack', panel, ...ends }];
    });

  const columnParts = splitTree(columns);
  const rowParts = splitTree(rows);
  const phases = [
    columnParts.subtrees.map(up),
    [up(columnParts.top)],
    [...across(near, 'unknowns'), ...across(far, 'coefficients')],
    [down(rowParts.top)],
    rowParts.subtrees.map(down),
  ];
  return { x, y, phases: phases.map((lists) => schedule(store, lists)) };
}
