// Improves a vertex separator by passes in the manner of Fiduccia and Mattheyses. A pass moves the
// separator in one direction: a vertex leaves it for one side, and pulls in its neighbours from the
// other.
import { Span } from '../span';
import { GainQueue } from './gain-queue';
import { Graph, LEFT, RIGHT, SEPARATOR } from './graph';
import { Workspace } from './workspace';

/** The share of the weight that one side may have. */
const MAX_SHARE = 0.7;
const MAX_PASSES = 20;
/** The most moves in a row that may fail to beat the best separator. */
const PATIENCE = 300;

@unmanaged
class Refinement {
  graph: Graph;
  sides: Span<i32>;
  /** The weights of LEFT, RIGHT and SEPARATOR. */
  weights: Span<i32>;
  queue: GainQueue;
  /** The vertices that changed place in this pass, in order. Each does so at most twice. */
  log: Span<i32>;
  logLength: i32;

  /** |S| / (|L| |R|), so a smaller separator may make up for some imbalance. */
  @inline
  get cost(): f64 {
    const weights = this.weights;
    return f64(weights[SEPARATOR]) / (f64(weights[LEFT] + 1) * f64(weights[RIGHT] + 1));
  }

  /** Moves towards `to` through better and worse, and keeps the best. Says whether that is new. */
  pass(to: i32): bool {
    const graph = this.graph;
    const queue = this.queue;
    queue.size = this.logLength = 0;
    for (let v = 0; v < graph.size; v++) {
      if (this.sides[v] == SEPARATOR) queue.push(v, this.gain(v, 1 - to));
    }
    const maxWeight = i32(MAX_SHARE * graph.totalWeight);
    const patience = min(3 * queue.size, PATIENCE);
    let bestCost = this.cost;
    let bestLength = 0;
    for (let failures = 0; queue.size > 0 && failures < patience; failures++) {
      const v = queue.pop();
      if (this.weights[to] + graph.weights[v] > maxWeight) break;
      this.advance(v, to);
      if (this.cost < bestCost) {
        bestCost = this.cost;
        bestLength = this.logLength;
        failures = -1;
      }
    }
    for (let i = this.logLength - 1; i >= bestLength; i--) {
      const v = this.log[i];
      this.place(v, this.sides[v] == to ? SEPARATOR : 1 - to);
    }
    return bestLength > 0;
  }

  /** The weight that the separator loses if v leaves it and pulls in its neighbours in `from`. */
  @inline
  private gain(v: i32, from: i32): i32 {
    const graph = this.graph;
    let gain = graph.weights[v];
    for (let k = graph.start[v], end = graph.start[v + 1]; k < end; k++) {
      const u = graph.edges[k].to;
      gain -= select(graph.weights[u], 0, this.sides[u] == from);
    }
    return gain;
  }

  private advance(v: i32, to: i32): void {
    const graph = this.graph;
    this.place(v, to);
    this.log[this.logLength++] = v;
    for (let k = graph.start[v], end = graph.start[v + 1]; k < end; k++) {
      if (this.sides[graph.edges[k].to] == 1 - to) this.pullIn(graph.edges[k].to, 1 - to);
    }
  }

  private pullIn(v: i32, from: i32): void {
    const graph = this.graph;
    this.place(v, SEPARATOR);
    this.log[this.logLength++] = v;
    for (let k = graph.start[v], end = graph.start[v + 1]; k < end; k++) {
      const u = graph.edges[k].to;
      if (this.sides[u] == SEPARATOR) this.queue.raise(u, graph.weights[v]);
    }
    this.queue.push(v, this.gain(v, from));
  }

  @inline
  private place(v: i32, side: i32): void {
    this.weights[this.sides[v]] -= this.graph.weights[v];
    this.weights[side] += this.graph.weights[v];
    this.sides[v] = side;
  }
}

/** Improves the dissection in `sides` and returns its cost. It needs 5 words per vertex. */
export function refine(graph: Graph, sides: Span<i32>, workspace: Workspace): f64 {
  const top = workspace.top;
  const weights = workspace.filled(3, 0);
  for (let v = 0; v < graph.size; v++) weights[sides[v]] += graph.weights[v];
  const refinement = workspace.record<Refinement>();
  refinement.graph = graph;
  refinement.sides = sides;
  refinement.weights = weights;
  refinement.queue = GainQueue.create(graph.size, workspace);
  refinement.log = workspace.words(2 * graph.size);

  let to = weights[LEFT] < weights[RIGHT] ? LEFT : RIGHT;
  for (let pass = 0; pass < MAX_PASSES; pass++, to = 1 - to) {
    if (!refinement.pass(to) && pass > 0) break;
  }
  const cost = refinement.cost;
  workspace.top = top;
  return cost;
}
