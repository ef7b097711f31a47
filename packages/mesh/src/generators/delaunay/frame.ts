/**
 * Rounds a length of order 1 to 40 binary places. The same problem given in another unit differs
 * only in the last few of 53, so it then runs on the very same numbers and breaks its ties alike.
 */
export function quantise(value: number): number {
  return Math.round(value * 2 ** 40) / 2 ** 40;
}

/** The coordinates that a polygon is meshed in: centred on it, with its longer side 1. */
export class Frame {
  /** The longer side of the bounding box, in the user's unit. */
  readonly unit: number;
  /** The axis of that side. */
  readonly longAxis: number;
  readonly #centre: number[];

  constructor(points: readonly (readonly number[])[]) {
    const low = [0, 1].map((axis) => points.reduce((m, p) => Math.min(m, p[axis]), Infinity));
    const high = [0, 1].map((axis) => points.reduce((m, p) => Math.max(m, p[axis]), -Infinity));
    this.#centre = low.map((x, axis) => (x + high[axis]) / 2);
    this.unit = Math.max(high[0] - low[0], high[1] - low[1]) || 1;
    this.longAxis = this.toLocal(high[1], 1) > this.toLocal(high[0], 0) ? 1 : 0;
  }

  toLocal(coordinate: number, axis: number): number {
    return quantise((coordinate - this.#centre[axis]) / this.unit);
  }

  toUser(coordinate: number, axis: number): number {
    return this.#centre[axis] + this.unit * coordinate;
  }

  /** A local point in the user's coordinates, for a message. */
  describe(x: number, y: number): string {
    return describePoint(this.toUser(x, 0), this.toUser(y, 1), this.unit);
  }
}

/** A point for a message, without the digits that are noise in a domain of extent `unit`. */
export function describePoint(x: number, y: number, unit: number): string {
  const short = (value: number): number =>
    Math.abs(value) < 1e-10 * unit ? 0 : Number(value.toPrecision(6));
  return `(${short(x)}, ${short(y)})`;
}
