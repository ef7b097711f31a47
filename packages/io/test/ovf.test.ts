import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatOvf, isOvf, parseOvf } from '../src/index.js';
import { binaryOvf, pack } from './support/binary-files.js';
import { expectRefusal, fixture } from './support/meshes.js';

const text = fixture('version-1.ovf');

const field = {
  grid: [2, 1, 1],
  step: [2, 3, 4],
  origin: [0, 0, -4],
  meshUnit: 'nm',
  valueUnit: 'kA/m',
  components: 3,
  values: Float64Array.of(1, 0, -2, 0, 0.75, 0),
};

describe('OVF', () => {
  it('reads version 1.0 with its comments, units and multiplier', () => {
    expect(parseOvf(text)).toEqual({ ...field, format: 'ovf-1.0-text' });
  });

  it.each([
    [4, false],
    [8, false],
    [4, true],
    [8, true],
  ])('reads binary %i (little-endian: %s)', (size, little) => {
    expect(parseOvf(binaryOvf(text, size, little))).toEqual({
      ...field,
      format: `ovf-1.0-binary${size}`,
    });
  });

  it('is told from a mesh by its content', () => {
    expect([isOvf(text), isOvf(`\ufeff\n${text}`), isOvf(fixture('two-cells.mesh'))]).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('writes the header and the little-endian data of version 2.0', () => {
    const file = Buffer.from(formatOvf(field, { encoding: 'binary4', title: 'M\n## x' }));
    const lines = file.toString('latin1').split('\n');
    expect(lines[0]).toBe('# OOMMF OVF 2.0');
    expect(lines).toEqual(
      expect.arrayContaining([
        '# zmin: -4',
        '# zbase: -2',
        '# xmax: 4',
        '# valuelabels: M_x_x M_x_y M_x_z',
      ]),
    );
    expect(file.includes(pack('Float32', [1234567, ...field.values]))).toBe(true);
  });

  it('reads back what it writes', () => {
    const counts = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 4, maxLength: 4 });
    const encodings = fc.constantFrom('text', 'binary4', 'binary8');
    fc.assert(
      fc.property(
        counts,
        encodings,
        fc.infiniteStream(fc.double()),
        ([components, ...grid], encoding, doubles) => {
          const values = Float64Array.from(doubles.take(components * grid[0] * grid[1] * grid[2]));
          const given = { ...field, grid, components, values };
          expect(parseOvf(formatOvf(given, { encoding }))).toEqual({
            ...given,
            values: encoding === 'binary4' ? values.map(Math.fround) : values,
            format: `ovf-2.0-${encoding}`,
          });
        },
      ),
      { seed: 1 },
    );
  });

  it.each([
    [
      'meshtype: rectangular',
      'meshtype: irregular',
      /line 9: the mesh type "irregular" is not supported/,
    ],
    ['count: 1', 'count: 2', /line 3: several segments/],
    ['mesh v1.0', 'mesh v3.0', /line 1: expected OVF 1.0 or 2.0/],
    ['XNODES: 2', 'XNODES: 2.5', /line 16: xnodes must be a positive integer/],
    ['XNODES: 2', 'XNODES: 2000000000', /6000000000 numbers are announced/],
    ['XNODES: 2', 'XNODES: 1', /line 25: expected "# End: Data" after 3 values/],
    ['# ynodes: 1\n', '', /the header ends without ynodes/],
    ['Begin: data text', 'Begin: data binary 4', /does not start with 1234567/],
  ])('refuses %j turned into %j', (from, to, message) => {
    expectRefusal(() => parseOvf(text.replace(from, to)), message);
  });

  it('refuses to write values that do not fit the grid', () => {
    expectRefusal(
      () => formatOvf({ ...field, grid: [2, 2, 1] }),
      '6 values do not fit a grid of 2 × 2 × 1',
    );
  });
});
