/**
 * Cuts a list into runs of about `grain` work each, for tasks. `offsets[i]` is the work before item
 * i, and its last entry the total. Returns the first item of each run, and then the item count.
 */
export function partition(offsets: ArrayLike<number>, grain: number): Int32Array {
  const count = offsets.length - 1;
  const runs = Math.max(1, Math.round(offsets[count] / grain));
  const starts = [0];
  for (let item = 1; item < count; item++) {
    if (offsets[item] * runs >= offsets[count] * starts.length && starts.length < runs) {
      starts.push(item);
    }
  }
  return Int32Array.from([...starts, count]);
}
