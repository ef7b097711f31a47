/** Replaces the counts in `starts[1..]` by their running sums, and returns the total. */
export function accumulate(starts: Int32Array): number {
  let total = 0;
  for (let i = 1; i < starts.length; i++) starts[i] = total += starts[i];
  if (total >= 2 ** 31) throw new RangeError(`${total} entries are too many for a sparse matrix.`);
  return total;
}

/** Where each key's run starts once `keys`, all below `keyCount`, are sorted. */
export function runStarts(keys: ArrayLike<number>, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let k = 0; k < keys.length; k++) starts[keys[k] + 1]++;
  accumulate(starts);
  return starts;
}

/** The first place in `from..to` of an ascending list that holds at least `value`, or else `to`. */
export function lowerBound(list: Int32Array, value: number, from: number, to: number): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (list[middle] < value) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** 0, 1, ..., count - 1. */
export function range(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

/** The places at which each key occurs: those of key i are `places[starts[i]..starts[i + 1]]`. */
export function groupBy(
  keys: ArrayLike<number>,
  keyCount: number,
): { starts: Int32Array; places: Int32Array } {
  const starts = runStarts(keys, keyCount);
  const next = starts.slice();
  const places = new Int32Array(keys.length);
  for (let k = 0; k < keys.length; k++) places[next[keys[k]]++] = k;
  return { starts, places };
}

/** Sorts `list[from..to]`; by insertion if it is short, as most rows are. */
export function sortRange(list: Int32Array, from: number, to: number): void {
  if (to - from > 32) {
    list.subarray(from, to).sort();
    return;
  }
  for (let k = from + 1; k < to; k++) {
    const value = list[k];
    let place = k;
    for (; place > from && list[place - 1] > value; place--) list[place] = list[place - 1];
    list[place] = value;
  }
}

/** The place of each index in a permutation. */
export function inversePermutation(permutation: Int32Array): Int32Array {
  const inverse = new Int32Array(permutation.length);
  for (let i = 0; i < permutation.length; i++) inverse[permutation[i]] = i;
  return inverse;
}
