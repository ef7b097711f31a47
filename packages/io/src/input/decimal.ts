const [PLUS, MINUS, POINT, ZERO, NINE] = [...'+-.09'].map((sign) => sign.charCodeAt(0));

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** Fortran writes D or Q for E, and no letter before an exponent of three digits. */
const DECIMAL =
  /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([-+]?\d+)|(?=[-+])(?<=\.\d*)([-+]\d{3}))?$/i;

/** The double nearest to a number in C's or Fortran's notation; undefined if the text is none. */
export function parseDecimal(text: string): number | undefined {
  const match = DECIMAL.exec(text);
  if (match) return Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`);
  if (/^[-+]?nan(\(\w*\))?$/i.test(text)) return NaN;
  if (/^[-+]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return undefined;
}

/** The integer that some bytes spell, or NaN. */
export function integerAt(bytes: Uint8Array, start: number, end: number): number {
  const sign = bytes[start];
  let at = sign === MINUS || sign === PLUS ? start + 1 : start;
  if (at >= end) return NaN;
  let value = 0;
  for (; at < end; at++) {
    if (bytes[at] < ZERO || bytes[at] > NINE) return NaN;
    value = 10 * value + (bytes[at] - ZERO);
  }
  if (value > Number.MAX_SAFE_INTEGER) return NaN;
  return sign === MINUS ? 0 - value : value;
}

/**
 * Clinger's fast path. If the digits and the power of ten are both exact doubles, their product or
 * quotient is correctly rounded. NaN for all other input, which `parseDecimal` then decides.
 */
export function shortDecimalAt(bytes: Uint8Array, start: number, end: number): number {
  const sign = bytes[start];
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  let digits = 0;
  let point = -1;
  let at = first;
  for (; at < end; at++) {
    if (bytes[at] >= ZERO && bytes[at] <= NINE) digits = 10 * digits + (bytes[at] - ZERO);
    else if (bytes[at] === POINT && point < 0) point = at;
    else break;
  }
  if (at - first === (point < 0 ? 0 : 1) || digits > Number.MAX_SAFE_INTEGER) return NaN;
  let exponent = point < 0 ? 0 : point + 1 - at;
  if (at < end) exponent += (bytes[at] | 0x20) === 0x65 ? integerAt(bytes, at + 1, end) : NaN;
  if (!(Math.abs(exponent) < POWERS.length)) return NaN;
  const value = exponent < 0 ? digits / POWERS[-exponent] : digits * POWERS[exponent];
  return sign === MINUS ? -value : value;
}
