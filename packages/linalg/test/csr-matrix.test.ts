import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { randomVector } from '../../../test/support/random.js';
import { CsrMatrix, sparseOperator } from '../src/index.js';
import { dirichletLaplacian, fromEntries, fromRows, relativeError, toDense } from './matrices.js';

// Small integers keep all arithmetic exact.
const value = fc.integer({ min: -9, max: 9 });
const index = (count) => fc.nat(count - 1);
const size = fc.integer({ min: 1, max: 45 });
const sample = (m, n) =>
  fc.array(fc.tuple(index(m), index(n), value), { maxLength: 400, size: 'max' }).map((entries) => {
    const dense = new Matrix(m, n);
    for (const [i, j, v] of entries) dense.set(i, j, dense.get(i, j) + v);
    return { sparse: fromEntries(m, n, entries), dense };
  });
const samples = fc.tuple(size, size, size).chain(([m, n, k]) =>
  fc.record({
    a: sample(m, n),
    b: sample(m, n),
    c: sample(n, k),
    x: fc.array(value, { minLength: n, maxLength: n }),
    rows: fc.array(index(m), { minLength: 1 }),
    columns: fc.array(index(n), { minLength: 1 }),
  }),
);
const forAll = (check) => fc.assert(fc.property(samples, check), { seed: 1, numRuns: 40 });
const unsigned = (values) => Array.from(values, (v) => v + 0);

function expectSame(sparse, dense) {
  expect([sparse.rowCount, sparse.columnCount]).toEqual([dense.rows, dense.columns]);
  expect(unsigned(toDense(sparse).to1DArray())).toEqual(unsigned(dense.to1DArray()));
}

describe('CsrMatrix', () => {
  it('agrees with dense algebra', () => {
    forAll(({ a, b, c }) => {
      expectSame(a.sparse, a.dense);
      expectSame(a.sparse.transpose(), a.dense.transpose());
      expectSame(a.sparse.scale(-3), Matrix.mul(a.dense, -3));
      expectSame(a.sparse.add(b.sparse), Matrix.add(a.dense, b.dense));
      expectSame(a.sparse.add(b.sparse, 2), Matrix.mul(b.dense, 2).add(a.dense));
      expectSame(a.sparse.multiply(c.sparse), a.dense.mmul(c.dense));
    });
  });

  it('selects entries in any order, with repeats', () => {
    forAll(({ a: { sparse, dense }, rows, columns }) => {
      expectSame(sparse.submatrix(rows, columns), dense.selection(rows, columns));
      expectSame(sparse.submatrix(rows), dense.subMatrixRow(rows));
      expectSame(sparse.submatrix(undefined, columns), dense.subMatrixColumn(columns));
      expect(sparse.get(rows[0], columns[0])).toBe(dense.get(rows[0], columns[0]));
      expect([...sparse.diagonal()]).toEqual(dense.diag());
    });
  });

  it('multiplies vectors, also as a sparseOperator', () => {
    forAll(({ a, x }) => {
      const expected = unsigned(a.dense.mmul(Matrix.columnVector(x)).to1DArray());
      for (const operator of [a.sparse, sparseOperator(a.sparse)]) {
        const result = new Float64Array(expected.length).fill(NaN);
        expect(operator.apply(Float64Array.from(x), result)).toBe(result);
        expect(unsigned(result)).toEqual(expected);
      }
    });
  });

  it.each([
    [0, 0],
    [0, 3],
    [3, 0],
    [3, 2],
  ])('works without entries at %i × %i', (m, n) => {
    const a = fromEntries(m, n, []);
    const x = new Float64Array(n).fill(1);
    expect(a.apply(x)).toEqual(new Float64Array(m));
    expect(sparseOperator(a).apply(x)).toEqual(new Float64Array(m));
    expectSame(a.add(a).multiply(a.transpose()), new Matrix(m, m));
    expectSame(a.submatrix([], undefined), new Matrix(0, n));
  });

  it('names what is wrong with its arrays', () => {
    const make = (change) => () =>
      new CsrMatrix({
        rowCount: 2,
        columnCount: 3,
        rowStart: Int32Array.of(0, 2, 3),
        columns: Int32Array.of(0, 2, 1),
        values: Float64Array.of(1, 2, 3),
        ...change,
      });
    expect(make({})().get(0, 2)).toBe(2);
    expect(make({ rowCount: 1.5 })).toThrow('cannot have 1.5 rows');
    expect(make({ values: [1, 2, 3] })).toThrow('Float64Array');
    expect(make({ values: Float64Array.of(1) })).toThrow('3 columns for 1 values');
    expect(make({ rowStart: Int32Array.of(0, 4, 3) })).toThrow('ascend from 0 to 3');
    expect(make({ columns: Int32Array.of(0, 3, 1) })).toThrow('no column 3');
    expect(make({ columns: Int32Array.of(2, 2, 1) })).toThrow('row 0 must ascend');
    expect(make({ values: Float64Array.of(1, 2, NaN) })).toThrow('(1, 1) of the matrix is NaN');
  });

  it('refuses indices and shapes that do not fit', () => {
    const a = fromRows([[1, 2]]);
    expect(() => fromEntries(2, 2, [[0.5, 0, 1]])).toThrow('no row 0.5');
    expect(() => CsrMatrix.fromTriplets(2, 2, [0], [0, 1], [1])).toThrow('2 columns for 1 values');
    expect(() => a.get(0, -1)).toThrow('no column -1');
    expect(() => a.submatrix([1])).toThrow('no row 1');
    expect(() => a.add(a.transpose())).toThrow('add a 2 × 1 matrix to a 1 × 2');
    expect(() => a.multiply(a)).toThrow('multiply a 1 × 2 matrix by a 1 × 2');
    expect(() => a.apply(new Float64Array(3))).toThrow('cannot map 3 entries');
    const x = new Float64Array(2);
    expect(() => CsrMatrix.diagonal([1, 2]).apply(x, x)).toThrow('in place');
  });
});

describe('sparseOperator', () => {
  it('agrees with the matrix over many tasks', () => {
    const a = dirichletLaplacian(150, 150);
    const x = randomVector(a.rowCount, 1);
    expect(relativeError(sparseOperator(a).apply(x), a.apply(x))).toBeLessThan(1e-15);
  });

  it('is a snapshot without the zeros', () => {
    const a = fromRows([
      [0, 2, 0],
      [3, 0, 0],
    ]);
    const operator = sparseOperator(a);
    a.values.fill(7);
    expect([...operator.apply(Float64Array.of(Infinity, 1, NaN))]).toEqual([2, Infinity]);
  });
});
