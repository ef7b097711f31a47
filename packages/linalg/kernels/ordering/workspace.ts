import { Span } from '../span';

/** One task's scratch memory, used as a stack: setting `top` back releases what came after. */
@unmanaged
export class Workspace {
  top: usize;
  end: usize;
  seed: u32;

  /** The workspace that fills the given words, its own fields included. */
  static over(memory: Span<i32>, words: i32): Workspace {
    const workspace = changetype<Workspace>(memory);
    workspace.top = memory.address(0) + offsetof<Workspace>();
    workspace.end = memory.address(words);
    workspace.seed = 1;
    return workspace;
  }

  get freeWords(): i32 {
    return i32((this.end - this.top) >> 2);
  }

  /** An array with arbitrary contents. */
  words(count: i32): Span<i32> {
    const span = changetype<Span<i32>>(this.top);
    if (count > this.freeWords) unreachable();
    this.top = span.address(count);
    return span;
  }

  filled(count: i32, value: i32): Span<i32> {
    const span = this.words(count);
    for (let i = 0; i < count; i++) span[i] = value;
    return span;
  }

  record<T>(): T {
    return changetype<T>(this.words(i32(offsetof<T>() >> 2)));
  }

  /** A number below `count`, from the high bits of a linear congruential sequence. */
  @inline
  random(count: i32): i32 {
    this.seed = this.seed * 1664525 + 1013904223;
    return i32((u64(this.seed) * u64(count)) >> 32);
  }
}
