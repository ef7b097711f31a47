import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { FormatError, formatMsh, formatVtu, isOvf, parseMeshData, parseOvf } from '../src/index.js';
import {
  binaryMsh22,
  binaryMsh41,
  binaryOvf,
  binaryStl,
  binaryVtk51,
  binaryVtu,
} from './support/binary-files.js';
import { expectRefusal, fixture, twoCells } from './support/meshes.js';

const labelled = twoCells({
  regions: [{ cells: [0] }, { cells: [0, 1] }],
  facetGroups: [{ facets: [0, 1, 2] }],
  periodic: [{ pairs: [3, 4] }],
});

const files = {
  ...Object.fromEntries(
    readdirSync(new URL('fixtures', import.meta.url)).map((name) => [
      name,
      Buffer.from(fixture(name)),
    ]),
  ),
  'binary-22.msh': binaryMsh22(false),
  'binary-41.msh': binaryMsh41(true),
  'ours.msh': Buffer.from(formatMsh(labelled, { binary: true })),
  'ours.vtu': Buffer.from(formatVtu(labelled)),
  'raw.vtu': binaryVtu({ storage: 'raw', header: 'UInt64' }),
  'zlib.vtu': binaryVtu({ storage: 'raw', zlib: true }),
  'base64.vtu': binaryVtu({ storage: 'base64' }),
  'binary.vtk': binaryVtk51(),
  'binary.stl': binaryStl('solid'),
  'binary.ovf': binaryOvf(fixture('version-1.ovf'), 8, false),
  'two-cells.vol.gz': gzipSync(fixture('two-cells.vol')),
};

const WORDS = [
  '-1',
  '0',
  '3',
  '0.5',
  '4294967296',
  '999999999999999',
  '1e308',
  'nan',
  '\n',
  '"',
  '<',
  '\xff\xff\xff\x7f',
];

/** Each takes the file as Latin-1 text, a place in it and a random number. */
const MUTATIONS = [
  (text, at, n) => text.slice(0, at) + String.fromCharCode(n % 256) + text.slice(at + 1),
  (text, at, n) => text.slice(0, at) + text.slice(at + 1 + (n % 20)),
  (text, at, n) => text.slice(0, at) + text.slice(Math.max(0, at - (n % 200))),
  (text, at, n) => text.slice(0, at) + text.slice(at).replace(/\d+/, WORDS[n % WORDS.length]),
  (text, at, n) => text.slice(0, at) + '\0\xff'[n % 2].repeat(4) + text.slice(at + 4),
];

const random = fc.noBias(fc.nat());
const mutations = fc.array(fc.tuple(fc.constantFrom(...MUTATIONS), random, random), {
  minLength: 1,
  maxLength: 3,
});

describe.each(Object.keys(files))('%s', (name) => {
  const file = files[name];
  const parse = isOvf(file) ? parseOvf : parseMeshData;

  /** The message of the refusal; undefined if the file was read. */
  function refusal(bytes) {
    try {
      parse(bytes, { name });
    } catch (error) {
      if (error instanceof FormatError && error.message.startsWith(name)) return error.message;
      throw error;
    }
  }

  it('is read or refused after any mutation', () => {
    fc.assert(
      fc.property(mutations, (steps) => {
        const mutate = (text, [mutation, at, n]) => mutation(text, at % text.length, n);
        const message = refusal(
          Buffer.from(steps.reduce(mutate, file.toString('latin1')), 'latin1'),
        );
        return !message?.includes('\n');
      }),
      { seed: 1, numRuns: Number(process.env.MUTATIONS ?? 300) },
    );
  });

  it('says where it was cut', () => {
    let refused = 0;
    for (let length = 40; length < file.length; length += 3) {
      const message = refusal(file.subarray(0, length));
      if (message === undefined) continue;
      expect(message).toMatch(/^\S+, (line|byte) \d+: /);
      refused++;
    }
    expect(refused).toBeGreaterThan(0);
  });
});

describe('a file whose format marks its end', () => {
  it.each([
    'two-cells-41.msh',
    'two-cells.vtu',
    'two-cells.pat',
    'binary-22.msh',
    'zlib.vtu',
    'ours.vtu',
    'binary.stl',
    'two-cells.vol.gz',
  ])('is refused wherever it is cut: %s', (name) => {
    const end = name.endsWith('.pat') ? files[name].lastIndexOf('99') : files[name].length - 3;
    for (let length = 0; length < end; length += 2) {
      expect(() => parseMeshData(files[name].subarray(0, length))).toThrow(FormatError);
    }
  });
});

describe('gzip', () => {
  const claiming = (content, length) => {
    const file = gzipSync(content, { level: 0 });
    file.writeUInt32LE(length, file.length - 4);
    return file;
  };

  it('is refused at once if it claims to inflate past the limit', () => {
    expectRefusal(
      () => parseMeshData(claiming(Buffer.alloc(1 << 21), 2 ** 30 + 1)),
      /limit of 1 GiB/,
    );
  });

  it('is refused if it inflates past its claim, or fails its checksum', () => {
    const text = fixture('two-cells.vol');
    expectRefusal(() => parseMeshData(claiming(text, 10)), /truncated or damaged/);
    expectRefusal(
      () => parseMeshData(claiming(text, text.length).fill('t', 17, 18)),
      /truncated or damaged/,
    );
  });
});
