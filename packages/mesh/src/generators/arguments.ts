import { isList } from '../indices.js';
import { MeshError } from '../mesh-error.js';

/** The most cells that a generator makes. More is nearly always a size in the wrong unit. */
export const MAX_CELLS = 20_000_000;

function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (!isList(value)) return typeof value === 'object' && value ? 'an object' : String(value);
  return value.length > 4 ? `a list of ${value.length}` : `[${Array.from(value, show).join(', ')}]`;
}

/** Throws the error for an argument that is not what it must be. */
export function refuse(name: string, expected: string, value: unknown): never {
  throw new MeshError(`${name} must be ${expected}, but is ${show(value)}.`);
}

/** Checks a finite number. */
export function finite(value: unknown, name: string): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  return refuse(name, 'a finite number', value);
}

/** Checks a finite number above zero. */
export function positive(value: unknown, name: string): number {
  if (typeof value === 'number' && value > 0 && value < Infinity) return value;
  return refuse(name, 'a positive number', value);
}

/** Checks a whole number above zero. */
export function positiveInteger(value: unknown, name: string): number {
  if (typeof value === 'number' && Number.isInteger(value) && value > 0) return value;
  return refuse(name, 'a positive integer', value);
}

/** Checks an optional switch. */
export function flag(value: unknown, name: string, fallback: boolean): boolean {
  if (value === undefined) return fallback;
  return typeof value === 'boolean' ? value : refuse(name, 'true or false', value);
}

/** Checks that callers without types did pass their options. */
export function checkOptions(value: unknown, name: string): void {
  if (typeof value !== 'object' || value === null || isList(value)) {
    refuse(name, 'an object', value);
  }
}

/** Checks a list and each of its entries. */
export function listOf<T>(
  value: unknown,
  name: string,
  check: (entry: unknown, name: string) => T,
): T[] {
  if (!isList(value)) return refuse(name, 'a list', value);
  return Array.from(value, (entry, i) => check(entry, `${name}[${i}]`));
}

/** Checks a list of exactly `length` numbers. */
export function tuple(
  value: unknown,
  length: number,
  name: string,
  check: (entry: unknown, name: string) => number,
): number[] {
  if (!isList(value) || value.length !== length) refuse(name, `a list of ${length} numbers`, value);
  return listOf(value, name, check);
}

/** Refuses a mesh of too many cells; `name` is the argument to blame. */
export function checkCellCount(estimate: number, name: string): void {
  if (estimate <= MAX_CELLS) return;
  throw new MeshError(
    `${name} asks for about ${estimate.toExponential(1)} cells, and the limit is ` +
      `${MAX_CELLS.toExponential(0)}. Are all lengths in the same unit?`,
  );
}

/** max(1, round(length / size)). A half rounds up in every unit, whatever the quotient's error. */
export function divisionsFor(length: number, size: number): number {
  return Math.max(1, Math.round((length / size) * (1 + 1e-12)));
}
