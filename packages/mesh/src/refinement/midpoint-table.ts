import { lengthened } from '../indices.js';

/** The edges that one refinement splits, and the new vertex on each. */
export class MidpointTable {
  /** The number of old vertices, which keep their numbers. */
  readonly oldCount: number;
  #vertexCount: number;
  /** The ends of each new vertex's edge, ascending. Both are numbered below it. */
  #ends: Int32Array = new Int32Array(64);
  /** Whether a split edge ends at a vertex. This answers most searches without hashing. */
  #isEnd: Uint8Array;
  /** A hash table of the new vertices with linear probing, at most half full; 0 is empty. */
  #slots = new Int32Array(64);

  constructor(oldCount: number) {
    this.oldCount = oldCount;
    this.#vertexCount = oldCount;
    this.#isEnd = new Uint8Array(oldCount);
  }

  /** The number of old and new vertices. */
  get vertexCount(): number {
    return this.#vertexCount;
  }

  /** The lower (0) or the higher (1) end of the edge that a new vertex splits. */
  parent(vertex: number, end: number): number {
    return this.#ends[2 * (vertex - this.oldCount) + end];
  }

  /** The midpoint of the edge ab, or -1 if it is not split. */
  find(a: number, b: number): number {
    if ((this.#isEnd[a] & this.#isEnd[b]) === 0) return -1;
    return this.#slots[this.#slotOf(Math.min(a, b), Math.max(a, b))] || -1;
  }

  /** Gives the unsplit edge ab a midpoint, and returns it. */
  add(a: number, b: number): number {
    const vertex = this.#vertexCount++;
    const at = 2 * (vertex - this.oldCount);
    if (at + 2 > this.#ends.length) this.#ends = lengthened(this.#ends, 2 * at);
    if (vertex >= this.#isEnd.length) this.#isEnd = lengthened(this.#isEnd, 2 * vertex);
    this.#ends[at] = Math.min(a, b);
    this.#ends[at + 1] = Math.max(a, b);
    this.#isEnd[a] = this.#isEnd[b] = 1;
    if (at >= this.#slots.length) {
      this.#slots = new Int32Array(4 * this.#slots.length);
      for (let earlier = this.oldCount; earlier < vertex; earlier++) this.#insert(earlier);
    }
    this.#insert(vertex);
    return vertex;
  }

  /** Two parents per vertex; an old vertex is its own. */
  parentVertices(): Int32Array {
    const parents = new Int32Array(2 * this.#vertexCount);
    for (let i = 0; i < 2 * this.oldCount; i++) parents[i] = i >> 1;
    parents.set(this.#ends.subarray(0, parents.length - 2 * this.oldCount), 2 * this.oldCount);
    return parents;
  }

  #insert(vertex: number): void {
    this.#slots[this.#slotOf(this.parent(vertex, 0), this.parent(vertex, 1))] = vertex;
  }

  /** The slot that holds this edge's midpoint, or the empty one where it belongs. */
  #slotOf(low: number, high: number): number {
    const mask = this.#slots.length - 1;
    const hash = Math.imul(Math.imul(low, 0x9e3779b1) + high, 0x85ebca6b);
    for (let slot = hash >>> Math.clz32(mask); ; slot = (slot + 1) & mask) {
      const vertex = this.#slots[slot];
      if (vertex === 0 || (this.parent(vertex, 0) === low && this.parent(vertex, 1) === high))
        return slot;
    }
  }
}
