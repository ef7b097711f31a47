import { lengthened } from '../indices.js';

/** A vertex lists at most this many edges to lower ones, so the hub of a fan is searched quickly. */
const LIST_LIMIT = 16;

function filterBit(vertex: number): number {
  return 1 << (Math.imul(vertex, 0x9e3779b1) >>> 27);
}

/**
 * The edges that one refinement splits, and the new vertex on each. An edge is in a linked list at
 * its higher end, or at the lower if that list is full. Unlike hashing, this keeps memory access local.
 */
export class MidpointTable {
  /** The number of old vertices, which keep their numbers. */
  readonly oldCount: number;
  #vertexCount: number;
  /** Per new vertex: its edge's lower and higher end, and the next in its list; 0 ends a list. */
  #entries: Int32Array = new Int32Array(0);
  #heads: Int32Array;
  #lengths: Uint8Array;
  /** Per vertex, a Bloom filter of the lower ends, which settles most searches that would fail. */
  #filters: Int32Array;

  constructor(oldCount: number) {
    this.oldCount = oldCount;
    this.#vertexCount = oldCount;
    this.#heads = new Int32Array(oldCount);
    this.#lengths = new Uint8Array(oldCount);
    this.#filters = new Int32Array(oldCount);
  }

  /** The number of old and new vertices. */
  get vertexCount(): number {
    return this.#vertexCount;
  }

  /** The lower (0) or the higher (1) end of the edge that a new vertex splits. Both precede it. */
  parent(vertex: number, end: number): number {
    return this.#entries[3 * (vertex - this.oldCount) + end];
  }

  /** The midpoint of the edge ab, or -1 if it is not split. */
  find(a: number, b: number): number {
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    if ((this.#filters[high] & filterBit(low)) === 0) return -1;
    const vertex = this.#search(high, low, high);
    return vertex < 0 && this.#lengths[high] === LIST_LIMIT ? this.#search(low, low, high) : vertex;
  }

  /** Gives the unsplit edge ab a midpoint, and returns it. */
  add(a: number, b: number): number {
    const vertex = this.#vertexCount++;
    if (vertex === this.#heads.length) {
      this.#heads = lengthened(this.#heads, 2 * vertex);
      this.#lengths = lengthened(this.#lengths, 2 * vertex);
      this.#filters = lengthened(this.#filters, 2 * vertex);
      this.#entries = lengthened(this.#entries, 3 * (2 * vertex - this.oldCount));
    }
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    const owner = this.#lengths[high] < LIST_LIMIT ? high : low;
    if (owner === high) this.#lengths[high]++;
    this.#filters[high] |= filterBit(low);
    const at = 3 * (vertex - this.oldCount);
    this.#entries[at] = low;
    this.#entries[at + 1] = high;
    this.#entries[at + 2] = this.#heads[owner];
    this.#heads[owner] = vertex;
    return vertex;
  }

  /** Two parents per vertex; an old vertex is its own. */
  parentVertices(): Int32Array {
    const parents = new Int32Array(2 * this.#vertexCount);
    for (let i = 0; i < parents.length; i++) {
      parents[i] = i < 2 * this.oldCount ? i >> 1 : this.parent(i >> 1, i & 1);
    }
    return parents;
  }

  #search(owner: number, low: number, high: number): number {
    const entries = this.#entries;
    for (let vertex = this.#heads[owner]; vertex > 0;) {
      const at = 3 * (vertex - this.oldCount);
      if (entries[at + 1] === high && entries[at] === low) return vertex;
      vertex = entries[at + 2];
    }
    return -1;
  }
}
