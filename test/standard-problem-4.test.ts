import { expect, it } from 'vitest';
import { runFile } from './cli/support.js';
import { deviation, firstZero, problem } from './reference/standard-problem-4.js';

it('standard problem 4 follows OOMMF with default settings', { timeout: 600_000 }, async () => {
  const { rows, summary } = await runFile(problem);
  const reversal = rows.filter(({ stage }) => stage === 2);
  expect(reversal).toHaveLength(1001);
  expect(Math.abs(firstZero(reversal) - 138.5)).toBeLessThan(0.5);
  expect(deviation(reversal, 0.3e-9)).toBeLessThan(0.012);
  expect(deviation(reversal, 1e-9)).toBeLessThan(0.08);

  expect(summary).toMatchObject({ vertices: 5252, cells: 15_000, warnings: [] });
  const { steps, strayFieldEvaluations } = summary.stages[1];
  expect(strayFieldEvaluations).toBeLessThan(1.2 * steps);
});
