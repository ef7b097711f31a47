import { combine, dimensions, sameDimension, type Dimension } from './units.js';

/**
 * What is known about the dimension of a term. A plain number is in SI, of whatever unit its place
 * needs, so `x / 1e-8` is as good as `x / 10 nm`. It never makes up for a wrong unit name:
 * `0.5 * 800 kA/m` is not in tesla.
 */
export interface Measure {
  /** The dimension with plain numbers taken as pure. */
  readonly dimension: Dimension;
  /** The dimensions left when plain numbers cancel those of any of the variables. */
  readonly readings: readonly Dimension[];
  /** Whether a factor is a number without a unit name. */
  readonly hasPlainNumber: boolean;
  /** Whether a factor is a unit name that has not cancelled. */
  readonly hasUnit: boolean;
}

/** The measure of a unit name, or of a pure number. */
export function fixedMeasure(dimension: Dimension): Measure {
  const hasUnit = !sameDimension(dimension, dimensions.none);
  return { dimension, readings: [dimension], hasPlainNumber: false, hasUnit };
}

/** The measure of a variable or of a physical constant. */
export function variableMeasure(dimension: Dimension): Measure {
  const readings = [dimension, dimensions.none];
  return { dimension, readings, hasPlainNumber: false, hasUnit: false };
}

/** The measure of a function's value, such as sin(a). */
export const pureMeasure: Measure = fixedMeasure(dimensions.none);

/** The measure of a number written without a unit. */
export const plainMeasure: Measure = { ...pureMeasure, hasPlainNumber: true };

const fitsAnything = (measure: Measure): boolean => measure.hasPlainNumber && !measure.hasUnit;

const possibleDimensions = (measure: Measure): readonly Dimension[] =>
  measure.hasPlainNumber ? measure.readings : [measure.dimension];

/** Whether a term can be read as having the given dimension. */
export function fits(measure: Measure, wanted: Dimension): boolean {
  return fitsAnything(measure) || possibleDimensions(measure).some((d) => sameDimension(d, wanted));
}

/** The measure of a × b^power. */
export function productMeasure(a: Measure, b: Measure, power: number): Measure {
  const dimension = combine(a.dimension, b.dimension, power);
  const all = a.readings.flatMap((left) => b.readings.map((right) => combine(left, right, power)));
  const distinct = new Map(all.map((reading) => [reading.join(), reading]));
  return {
    dimension,
    // The cap bounds the work for any input; a formula of physics has a handful of readings.
    readings: [...distinct.values()].slice(0, 32),
    hasPlainNumber: a.hasPlainNumber || b.hasPlainNumber,
    hasUnit: (a.hasUnit || b.hasUnit) && !sameDimension(dimension, dimensions.none),
  };
}

/** The measure of a + b, or undefined if the two have no dimension in common. */
export function sumMeasure(a: Measure, b: Measure): Measure | undefined {
  if (fitsAnything(a) && fitsAnything(b)) return a.readings.length > b.readings.length ? a : b;
  if (fitsAnything(a)) return b;
  if (fitsAnything(b)) return a;
  const dimension = possibleDimensions(a).find((candidate) => fits(b, candidate));
  if (!dimension) return undefined;
  const hasVariable = a.readings.length > 1 || b.readings.length > 1;
  const measure = hasVariable ? variableMeasure(dimension) : fixedMeasure(dimension);
  return { ...measure, hasUnit: fixedMeasure(dimension).hasUnit && (a.hasUnit || b.hasUnit) };
}
