import { quote } from '../format-error.js';
import { parseDecimal } from '../input/decimal.js';
import type { Scanner } from '../input/scanner.js';
import type { Triple } from './grid-field.js';

/** OVF ignores case and blanks in labels. */
export const normalise = (text: string): string => text.replace(/\s/g, '').toLowerCase();

/** The next line `# label: value` without its `##` comment; undefined for a line without a label. */
export function readRecord(scanner: Scanner, wanted: string): [string, string] | undefined {
  const line = scanner.line();
  if (!line.startsWith('#')) throw scanner.unexpected(wanted);
  const [record] = line.split('##');
  const colon = record.indexOf(':');
  if (colon < 0) return undefined;
  return [normalise(record.slice(1, colon)), record.slice(colon + 1).trim()];
}

/** The records before the data. Reading them leaves the scanner at the first byte of the data. */
export class OvfHeader {
  /** What follows `Begin: Data`, normalised: `text`, `binary4` or `binary8`. */
  readonly encoding: string;
  readonly #scanner: Scanner;
  readonly #records = new Map<string, { value: string; offset: number }>();

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
    for (;;) {
      const [label, value] = readRecord(scanner, '"# Begin: Data"') ?? ['', ''];
      if (label === 'begin' && normalise(value).startsWith('data')) {
        this.encoding = normalise(value).slice('data'.length);
        return;
      }
      this.#records.set(label, { value, offset: scanner.mark });
    }
  }

  /** A record's text, if the header has it. */
  text(label: string): string | undefined {
    return this.#records.get(label)?.value;
  }

  /** A record's number, which must be of a kind. It must be there unless it has a default. */
  number(label: string, kind: keyof typeof KINDS, absent?: number): number {
    const text = this.text(label);
    if (text === undefined) {
      if (absent === undefined) throw this.#scanner.error(`the header ends without ${label}`);
      return absent;
    }
    const value = parseDecimal(text);
    if (value !== undefined && KINDS[kind](value)) return value;
    throw this.error(label, `${label} must be a ${kind}, but is ${quote(text)}`);
  }

  /** The error for a fault in a record. */
  error(label: string, cause: string): Error {
    return this.#scanner.source.error(cause, this.#records.get(label)?.offset);
  }
}

const KINDS = {
  number: Number.isFinite,
  'positive number': (value: number) => Number.isFinite(value) && value > 0,
  'positive integer': (value: number) => Number.isSafeInteger(value) && value > 0,
};

/** A value for each axis, from the axis's letter and index. */
export function perAxis(value: (letter: string, axis: number) => number): Triple {
  return [value('x', 0), value('y', 1), value('z', 2)];
}
