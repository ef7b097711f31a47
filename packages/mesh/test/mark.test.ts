import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { markDoerfler, markMaximum } from '../src/index.js';
import { sum } from './generators/support.js';

describe('markDoerfler', () => {
  it('takes as few cells as sorting does', () => {
    const check = (indicators, theta) => {
      const goal = theta * sum(indicators);
      const sorted = indicators.toSorted((a, b) => b - a);
      let fewest = 0;
      for (let held = 0; held < goal;) held += sorted[fewest++];
      const marked = [...markDoerfler(indicators, theta)];
      expect(marked.map((cell) => indicators[cell]).sort((a, b) => b - a)).toEqual(
        sorted.slice(0, fewest),
      );
      expect(marked).toEqual([...new Set(marked)].sort((a, b) => a - b));
    };
    const indicators = fc.array(fc.oneof(fc.nat(3), fc.nat(1000)), { maxLength: 200, size: 'max' });
    fc.assert(
      fc.property(
        indicators,
        fc.nat(16).map((n) => n / 16),
        check,
      ),
      { seed: 7, numRuns: 300 },
    );
  });

  it('takes every positive indicator at θ = 1, however small', () => {
    expect([...markDoerfler([1e-40, 0, 1], 1)]).toEqual([0, 2]);
    expect([...markDoerfler([0, 0], 0.5)]).toEqual([]);
  });

  it('copes with many equal or sorted indicators', () => {
    expect(markDoerfler(new Float64Array(400_000).fill(1), 0.25).length).toBe(100_000);
    // 1 + ... + 84 = 3570 is half of 1 + ... + 119.
    expect(
      markDoerfler(
        Array.from({ length: 120 }, (_, i) => i),
        0.5,
      )[0],
    ).toBe(85);
  });
});

describe('markMaximum', () => {
  it('compares with the largest indicator', () => {
    expect([...markMaximum([1, 4, 2, 0, 3], 0.5)]).toEqual([1, 2, 4]);
    expect([...markMaximum([0, 0], 0.5)]).toEqual([]);
  });
});

it.each([markDoerfler, markMaximum])('%o refuses bad indicators and parameters', (mark) => {
  expect(() => mark([1, NaN], 0.5)).toThrow(/cell 1 is NaN/);
  expect(() => mark([-1], 0.5)).toThrow(/cell 0 is -1/);
  expect(() => mark([1], 50)).toThrow(/theta/);
  expect(() => mark([1])).toThrow(/theta/);
});
