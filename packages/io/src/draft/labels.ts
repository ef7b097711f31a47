import type { Source } from '../input/source.js';
import { indexList } from './list.js';

/** Finds nodes or elements by the numbers that a file gives them, in any order and with gaps. */
export class Labels {
  readonly #source: Source;
  readonly #kind: string;
  #count = 0;
  /** Small labels index a table; the others go into a map. */
  readonly #table = indexList();
  readonly #large = new Map<number, number>();

  constructor(source: Source, kind: 'node' | 'element') {
    this.#source = source;
    this.#kind = kind;
  }

  /** Gives the next index to a label that the file defines at an offset. */
  add(label: number, offset: number): void {
    if (this.find(label) >= 0) {
      throw this.#source.error(`${this.#kind} ${label} is defined twice`, offset);
    }
    const index = this.#count++;
    if (label < this.#table.length || label > 4 * index + 1024) {
      this.#large.set(label, index);
      return;
    }
    while (this.#table.length < label) this.#table.push(-1);
    this.#table.push(index);
  }

  /** The index of a label, or -1. */
  find(label: number): number {
    const index = label >= 0 && label < this.#table.length ? this.#table.get(label) : -1;
    return index >= 0 ? index : (this.#large.get(label) ?? -1);
  }

  /** The index of a label that the file uses at an offset. */
  indexOf(label: number, offset: number): number {
    const index = this.find(label);
    if (index < 0) throw this.#source.error(`${this.#kind} ${label} is not defined`, offset);
    return index;
  }
}
