import { type Kernels, layouts } from '../kernels.generated.js';
import type { Arena } from '../runtime/arena.js';
import type { RecordTable } from '../runtime/record-table.js';
import { type Branch, cutBranches } from './branches.js';
import type { Panels } from './panels.js';
import type { Supernodes } from './supernodes.js';

/** The right-hand sides that share one sweep over L. */
export const maxRightHandSides = 3;

/** Solves L Lᵀ x = b with finished panels, whose rows it renumbers as slots of its work vector. */
export class Substitution {
  /** The interleaved right-hand sides. */
  readonly input: Float64Array;
  /** The interleaved solutions. */
  readonly output: Float64Array;
  readonly #arena: Arena<Kernels>;
  readonly #record: RecordTable<string>;
  readonly #rounds: RecordTable<string>[];

  constructor(arena: Arena<Kernels>, supernodes: Supernodes, panels: Panels) {
    const slots = new Slots(arena, supernodes, panels);
    this.#arena = arena;
    this.#rounds = cutBranches(supernodes).map((branches) => {
      const table = arena.table(layouts.Branch, branches.length);
      branches.forEach((branch, i) => table.set(i, slots.assign(branch)));
      return table;
    });
    const withUnknownMinusOne = maxRightHandSides * (supernodes.columnOf.length + 1);
    this.input = arena.float64(withUnknownMinusOne).subarray(maxRightHandSides);
    this.output = arena.float64(withUnknownMinusOne).subarray(maxRightHandSides);
    this.#record = arena.record(layouts.Substitution, {
      panels: panels.table,
      slotCount: slots.unknowns.length,
      unknowns: arena.int32(slots.unknowns),
      work: arena.float64(maxRightHandSides * slots.unknowns.length),
      input: this.input,
      output: this.output,
    });
  }

  /** Solves for `count` right-hand sides, from `input` to `output`. */
  run(count: number): void {
    const rounds = this.#rounds;
    for (let r = 0; r < rounds.length; r++) {
      this.#arena.parallel('forwardBranch', rounds[r].count, this.#record, rounds[r], count);
    }
    for (let r = rounds.length - 1; r >= 0; r--) {
      this.#arena.parallel('backwardBranch', rounds[r].count, this.#record, rounds[r], count);
    }
  }
}

type BranchRecord = Record<keyof typeof layouts.Branch.fields, number | Int32Array>;

/** Hands out the slots of the work vector to branches, children first. */
class Slots {
  /** The unknown in each slot so far, or -1. */
  readonly unknowns: number[] = [];
  readonly #arena: Arena<Kernels>;
  readonly #supernodes: Supernodes;
  readonly #panels: Panels;
  /** The slot of each row in the latest branch. */
  readonly #slotOf: Int32Array;
  readonly #firstSlotAbove = new Map<Branch, number>();

  constructor(arena: Arena<Kernels>, supernodes: Supernodes, panels: Panels) {
    this.#arena = arena;
    this.#supernodes = supernodes;
    this.#panels = panels;
    this.#slotOf = new Int32Array(supernodes.unknowns.length);
  }

  assign(branch: Branch): BranchRecord {
    const { columnStart, rowStart, rows, unknowns } = this.#supernodes;
    const { firstOf, rows: panelRows } = this.#panels;
    const slotOf = this.#slotOf;
    const firstSlot = this.unknowns.length;
    for (const s of branch.supernodes) {
      for (let j = columnStart[s]; j < columnStart[s + 1]; j++) {
        slotOf[j] = this.unknowns.push(unknowns[j]) - 1;
      }
    }
    this.#firstSlotAbove.set(branch, this.unknowns.length);
    for (const row of branch.rowsAbove) slotOf[row] = this.unknowns.push(-1) - 1;
    // The next branch's pairs are aligned for SIMD.
    if (this.unknowns.length % 2 === 1) this.unknowns.push(-1);

    const panels: number[] = [];
    for (const s of branch.supernodes) {
      for (let p = firstOf[s]; p < firstOf[s + 1]; p++) panels.push(p);
      for (let k = rowStart[s]; k < rowStart[s + 1]; k++) panelRows[k] = slotOf[rows[k]];
    }
    const links: number[] = [];
    for (const child of branch.children) {
      let below = this.#firstSlotAbove.get(child) ?? NaN;
      for (const row of child.rowsAbove) links.push(below++, slotOf[row]);
    }
    return {
      firstSlot,
      endSlot: this.unknowns.length,
      panelCount: panels.length,
      panels: this.#arena.int32(panels),
      linkCount: links.length / 2,
      links: this.#arena.int32(links),
    };
  }
}
