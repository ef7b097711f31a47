import type { Row } from '../observer.js';

/** The first line of `table.tsv`. */
export function formatHeader(columns: readonly (keyof Row)[]): string {
  return `${columns.join('\t')}\n`;
}

/** A line of `table.tsv`, with 12 significant digits. */
export function formatRow(columns: readonly (keyof Row)[], row: Row): string {
  const cells = columns.map((key) => (key === 'stage' ? row.stage : row[key].toExponential(11)));
  return `${cells.join('\t')}\n`;
}
