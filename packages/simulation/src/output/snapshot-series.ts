import { formatPvd, formatVtu } from '@larmor/io';
import type { Snapshot } from '../observer.js';

/** The name of the index of the snapshots. */
export const INDEX_FILE = 'm.pvd';

/** Whether a file is named as our snapshots are. */
export const isSnapshotFile = (name: string): boolean => /^m-\d{6,}\.vtu$/.test(name);

/** Numbers the snapshots of a run, and keeps their index. */
export class SnapshotSeries {
  readonly #entries: { file: string; time: number }[] = [];

  get count(): number {
    return this.#entries.length;
  }

  /** The name and the content of the next file. */
  add({ t, mesh, m }: Snapshot): { file: string; content: Uint8Array } {
    // ParaView shows files of equal time at once, so a state after `relax` comes a moment later.
    const previous = this.#entries.at(-1)?.time ?? -Infinity;
    const time = t > previous ? t : previous + Math.max(1e-21, 1e-9 * previous);
    const file = `m-${String(this.count).padStart(6, '0')}.vtu`;
    this.#entries.push({ file, time });
    return { file, content: formatVtu(mesh, { pointData: { m }, time }) };
  }

  /** The content of the index. */
  index(): string {
    return formatPvd(this.#entries);
  }
}
