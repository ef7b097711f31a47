/**
 * Quickselect, in expected linear time: permutes `order` within [from, to) so that no key before
 * position `middle` is greater, and none after it less, than the key there.
 */
export function partitionAt(
  order: Int32Array,
  keys: ArrayLike<number>,
  from: number,
  middle: number,
  to: number,
): void {
  let low = from;
  let high = to - 1;
  // Pivots come from a fixed pseudo-random sequence: results repeat, and sorted input is no trap.
  let seed = from;
  while (low < high) {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    const pivot = keys[order[low + ((seed >>> 1) % (high - low + 1))]];
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[order[i]] < pivot) i++;
      while (keys[order[j]] > pivot) j--;
      if (i > j) break;
      const index = order[i];
      order[i++] = order[j];
      order[j--] = index;
    }
    if (middle <= j) high = j;
    else if (middle >= i) low = i;
    else return;
  }
}
