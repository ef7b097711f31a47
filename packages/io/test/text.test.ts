import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { decodeText, isOvf, parseMeshData, parseOvf } from '../src/index.js';
import { Scanner } from '../src/input/scanner.js';
import { Source } from '../src/input/source.js';
import { expectRefusal, fixture } from './support/meshes.js';

const real = (word) => new Scanner(new Source(word)).real();

describe('decodeText', () => {
  const text = 'B: 5 µT – “x”';

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16LE without a mark', Buffer.from(text, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from('B: 5 \xb5T \x96 \x93x\x94', 'latin1')],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes)).toBe(text);
  });
});

describe('numbers', () => {
  it('round as the language does, with any count of digits and any exponent letter', () => {
    const digits = fc.stringMatching(/^\d{1,11}$/);
    const exponent = fc.oneof(
      fc.integer({ min: -30, max: 30 }),
      fc.integer({ min: -340, max: 310 }),
    );
    const [sign, letter] = [fc.constantFrom('', '+', '-'), fc.constantFrom(...'eEdD')];
    fc.assert(
      fc.property(sign, digits, digits, letter, exponent, (s, whole, fraction, e, power) => {
        const mantissa = `${s}${whole}.${fraction}`;
        return (
          Object.is(real(mantissa), Number(mantissa)) &&
          Object.is(real(`${mantissa}${e}${power}`), Number(`${mantissa}e${power}`))
        );
      }),
      { seed: 1, numRuns: 3000 },
    );
  });

  it.each([
    ['9007199254740993', 2 ** 53],
    ['9007199254740993.0001', 2 ** 53 + 2],
    ['0.1-100', 1e-101],
    ['-.5', -0.5],
    ['5.', 5],
    ['-0', -0],
    ['-Inf', -Infinity],
    ['-nan(ind)', NaN],
  ])('include %s', (word, value) => {
    expect(real(word)).toBe(value);
  });

  it.each(['.', '-', '1e', '1e+', '1.2.3', '0x10', '1_000', '1-2', '1,5', 'e5'])(
    'exclude %s',
    (word) => {
      expectRefusal(() => real(word), 'expected a number');
    },
  );
});

const VARIANTS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  tabs: (text) => text.replace(/("[^"\n]*")| +/g, (_, quoted) => quoted ?? '\t'),
  'blank lines': (text) => `\n${text.replaceAll('\n', '\n \n')}`,
  'trailing spaces': (text) => text.replaceAll('\n', ' \t\n'),
  indentation: (text) => text.replace(/^/gm, '  '),
  'no last line end': (text) => text.trimEnd(),
  'Fortran exponents': (text) => text.replace(/(?<=\.\d+)e(?=[-+\d])/gi, 'D'),
};

describe.each(readdirSync(new URL('fixtures', import.meta.url)))('%s', (name) => {
  const text = fixture(name);
  const parse = isOvf(text) ? parseOvf : parseMeshData;

  it.each(Object.keys(VARIANTS))('reads the same with %s', (variant) => {
    expect(parse(VARIANTS[variant](text))).toEqual(parse(text));
  });
});
