/** The least multiple of `unit` that holds `count`. SIMD kernels take rows in fours, columns in twos. */
export function padded(count: number, unit: 2 | 4): number {
  return unit * Math.ceil(count / unit);
}
