import { join } from 'node:path';
import { readTable } from '../cli/support.js';
import { hasShared, root, shared } from '../support/environment.js';

/** The problem file of the example. */
export const problem = join(root, 'examples', 'standard-problem-4.yaml');

/** OOMMF's rows: all of them where they are at hand, else every tenth. */
const reference = readTable(
  hasShared
    ? shared('reference', 'sp4-field1.tsv')
    : join(root, 'test', 'reference', 'standard-problem-4.tsv'),
);

/** The time in ps at which mx first crosses zero, by linear interpolation. */
export function firstZero(rows) {
  const index = rows.findIndex(({ mx }) => mx < 0);
  const [before, after] = [rows[index - 1], rows[index]];
  return 1e12 * (before.t + ((after.t - before.t) * before.mx) / (before.mx - after.mx));
}

/** The largest difference of a mean component from the reference up to a time; `rows` are 1 ps apart. */
export function deviation(rows, until) {
  const differences = reference
    .filter(({ t }) => t <= until * (1 + 1e-9))
    .flatMap((exact) =>
      ['mx', 'my', 'mz'].map((key) => Math.abs(rows[Math.round(exact.t * 1e12)][key] - exact[key])),
    );
  return Math.max(...differences);
}
