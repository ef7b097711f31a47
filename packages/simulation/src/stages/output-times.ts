import { roundDecimal } from '../constants.js';
import type { RunStage } from '../options.js';

/** A time at which a run has to stop, and what is due then. */
export interface Output {
  readonly t: number;
  readonly row: boolean;
  readonly snapshot: boolean;
}

/** Times closer than this, relative to the time since the start, are one. */
const COINCIDENCE = 1e-12;

/**
 * The outputs of a run in order: at start + k·every and start + k·snapshots, each computed afresh
 * so that nothing drifts, and one of both kinds at the end.
 */
export function* outputTimes(start: number, stage: RunStage): Generator<Output> {
  const { time, every = Infinity, snapshots = Infinity } = stage;
  if (time > 0) yield { t: start, row: true, snapshot: snapshots < Infinity };
  let [rowCount, snapshotCount] = [1, 1];
  for (;;) {
    const next = Math.min(rowCount * every, snapshotCount * snapshots);
    const latest = next * (1 + COINCIDENCE);
    if (latest >= time) break;
    const row = rowCount * every <= latest;
    const snapshot = snapshotCount * snapshots <= latest;
    yield { t: roundDecimal(start + next), row, snapshot };
    if (row) rowCount++;
    if (snapshot) snapshotCount++;
  }
  yield { t: roundDecimal(start + time), row: true, snapshot: true };
}
