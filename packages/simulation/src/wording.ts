const PREFIXES = ['f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G'];

/** A value to three digits with an SI prefix, such as `5.69 nm`. */
export function formatQuantity(value: number, unit: string): string {
  const rounded = Number(value.toPrecision(3));
  const thousands = Math.floor(Math.log10(Math.abs(rounded)) / 3 + 1e-9);
  const prefix = PREFIXES.at(thousands + 5);
  if (thousands < -5 || prefix === undefined || !Number.isFinite(thousands)) {
    return `${rounded} ${unit}`;
  }
  return `${Number((rounded / 1000 ** thousands).toPrecision(3))} ${prefix}${unit}`;
}

/** A point whose coordinates are in metres. */
export function formatPoint(point: ArrayLike<number>): string {
  return `(${Array.from(point, (x) => formatQuantity(x, 'm')).join(', ')})`;
}

/** A count with separators, or as a power of ten if it is huge. */
export function formatCount(count: number): string {
  return count < 1e9 ? Math.round(count).toLocaleString('en-US') : count.toExponential(1);
}

/** A user's value as a message shows it: short, and on one line. */
export function formatValue(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
  }
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (value === null || value === undefined) return 'empty';
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === 'object' ? 'a set of keys' : `a ${typeof value}`;
}

/** `a, b and c`, cut short if there are many. */
export function formatList(items: readonly string[], conjunction = 'and'): string {
  const shown = items.length > 30 ? [...items.slice(0, 25), `${items.length - 25} more`] : items;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown[shown.length - 1]}`;
}

/** The fewest insertions, deletions, substitutions and swaps of neighbours that turn a into b. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], [i]];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** ` Did you mean X?` for the candidate nearest to a misspelt name, or nothing if none is near. */
export function suggestion(name: string, candidates: Iterable<string>): string {
  const typed = name.slice(0, 100).toLowerCase();
  let [nearest, least] = ['', Infinity];
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const distance = editDistance(typed, known);
    const isNear =
      distance <= Math.max(typed.length, known.length) / 2 ||
      typed.startsWith(known) ||
      known.startsWith(typed);
    if (isNear && distance < least) [nearest, least] = [candidate, distance];
  }
  return least < Infinity ? ` Did you mean ${nearest}?` : '';
}
