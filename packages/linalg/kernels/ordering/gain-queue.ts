import { Span } from '../span';
import { Workspace } from './workspace';

/** A binary heap of vertices with the greatest gain on top. The newer of two equals goes above. */
@unmanaged
export class GainQueue {
  size: i32;
  heap: Span<i32>;
  places: Span<i32>;
  gains: Span<i32>;

  static create(capacity: i32, workspace: Workspace): GainQueue {
    const queue = workspace.record<GainQueue>();
    queue.size = 0;
    queue.heap = workspace.words(capacity);
    queue.places = workspace.words(capacity);
    queue.gains = workspace.words(capacity);
    return queue;
  }

  push(v: i32, gain: i32): void {
    this.gains[v] = gain;
    this.siftUp(v, this.size++);
  }

  /** Adds to the gain of a vertex in the queue. */
  raise(v: i32, amount: i32): void {
    this.gains[v] += amount;
    this.siftUp(v, this.places[v]);
  }

  pop(): i32 {
    const heap = this.heap;
    const gains = this.gains;
    const best = heap[0];
    const last = heap[--this.size];
    let place = 0;
    for (let child = 1; child < this.size; child = 2 * place + 1) {
      if (child + 1 < this.size && gains[heap[child + 1]] > gains[heap[child]]) child++;
      if (gains[heap[child]] < gains[last]) break;
      this.put(heap[child], place);
      place = child;
    }
    this.put(last, place);
    return best;
  }

  private siftUp(v: i32, place: i32): void {
    while (place > 0) {
      const above = (place - 1) >> 1;
      if (this.gains[this.heap[above]] > this.gains[v]) break;
      this.put(this.heap[above], place);
      place = above;
    }
    this.put(v, place);
  }

  @inline
  private put(v: i32, place: i32): void {
    this.heap[place] = v;
    this.places[v] = place;
  }
}
