// The factors quoted here come from an independent dense program on the same meshes.
import { box, submesh } from '@larmor/mesh';
import { describe, expect, it } from 'vitest';
import { joined, mapped } from '../../../test/support/meshes.js';
import { largestDifference, relativeError, sum } from '../../../test/support/vectors.js';
import { strayField } from '../src/index.js';
import { cellsWhere, factors, twiceEnergies, twoRegions } from './magnets.js';

const factorsBy = (mesh, boundary) =>
  factors(mesh, strayField(mesh, { method: 'fredkin-koehler', boundary }));

/** The other program integrates over test triangles by a six-point rule; ours are exact. */
const allowed = { collocation: 2e-4, projection: 2e-3, clement: 2e-3 };

it.each([
  ['collocation', 4, 0.311062],
  ['collocation', 8, 0.326525],
  ['projection', 4, 0.328902],
  ['projection', 8, 0.332241],
  ['clement', 4, 0.35338],
  ['clement', 8, 0.33701],
])('%s on a cube of %s³ boxes gives the factor %s', (boundary, n, N) => {
  const computed = factorsBy(box([1, 1, 1], { size: 1 / n }), boundary);
  expect(largestDifference(computed, [N, N, N])).toBeLessThan(allowed[boundary] * N);
});

it.each([
  ['collocation', 1, [0.008199, 0.034331, 0.942019]],
  ['collocation', 2, [0.008846, 0.036964, 0.942019]],
  ['projection', 1, [0.008537, 0.035616, 0.95146]],
])('%s on the film of standard problem 4 in %s layers gives %j', (boundary, layers, expected) => {
  const computed = factorsBy(box([500, 125, 3], { divisions: [100, 25, layers] }), boundary);
  const ratios = computed.map((N, c) => N / expected[c]);
  expect(largestDifference(ratios, [1, 1, 1])).toBeLessThan(allowed[boundary]);
});

describe.each(['projection', 'collocation', 'clement'])('%s', (boundary) => {
  it('approaches a sum of 1 on a hollow cube beside a solid one', () => {
    const [coarse, fine] = [4, 8].map((n) => {
      const cube = box([1, 1, 1], { size: 1 / n });
      const hollow = submesh(
        cube,
        cellsWhere(cube, (...p) => p.some((x) => Math.abs(x) > 0.25)),
      ).mesh;
      const mesh = joined(
        hollow,
        mapped(cube, (x, y, z) => [x + 1.3, y, z]),
      );
      return Math.abs(sum(factorsBy(mesh, boundary)) - 1);
    });
    expect(fine).toBeLessThan(0.04);
    expect(fine).toBeLessThan(coarse / 2);
  });

  it('agrees with the symmetric method across a jump in Ms', () => {
    const [mesh, Ms] = [twoRegions(8), { left: 1, right: 0.25 }];
    const classical = twiceEnergies(
      mesh,
      strayField(mesh, { Ms, method: 'fredkin-koehler', boundary }),
    );
    expect(relativeError(classical, twiceEnergies(mesh, strayField(mesh, { Ms })))).toBeLessThan(
      0.04,
    );
  });
});
