import { Span } from '../span';

/** The whole graph, and its order so far. */
@unmanaged
export class Ordering {
  size: i32;
  start: Span<i32>;
  neighbours: Span<i32>;
  /** The vertex at each position. */
  order: Span<i32>;
  /** The position of each vertex. */
  positions: Span<i32>;
  /** For each thread, a zero per vertex. */
  marks: Span<i32>;

  @inline
  put(vertex: i32, position: i32): void {
    this.order[position] = vertex;
    this.positions[vertex] = position;
  }
}

/** A run of positions whose vertices touch only each other and separators, which come later. */
@unmanaged
export class Part {
  first: i32;
  size: i32;
  scratch: Span<i32>;
  scratchWords: i32;
  /** The sizes of the two parts that replace this one, at its start. Zero where none does. */
  leftSize: i32;
  rightSize: i32;
}
