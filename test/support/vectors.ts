export const sum = (x) => x.reduce((total, value) => total + value, 0);
export const dot = (x, y) => x.reduce((total, value, i) => total + value * y[i], 0);
export const ones = (length) => new Float64Array(length).fill(1);

/** The largest difference of two lists; NaN if any entry is. */
export const largestDifference = (x, y) =>
  Array.from(x).reduce((largest, value, i) => Math.max(largest, Math.abs(value - y[i])), 0);

/** |x − y| / |y| in the Euclidean norm. */
export function relativeError(x, y) {
  const difference = Array.from(x, (value, i) => value - y[i]);
  return Math.sqrt(dot(difference, difference) / dot(y, y));
}
