import { expect, it, vi } from 'vitest';
import { runFile } from '../cli/support.js';
import { deviation, firstZero, problem } from '../reference/standard-problem-4.js';

async function reversal(size) {
  const { rows } = await runFile(problem, '--set', `mesh.size=${size}`);
  return rows.filter(({ stage }) => stage === 2);
}

it('standard problem 4 comes closer to OOMMF on a finer mesh', { timeout: 1_800_000 }, async () => {
  const [coarse, fine] = [await reversal('5 nm'), await reversal('3.125 nm')];
  expect(Math.abs(firstZero(fine) - 138.5)).toBeLessThan(0.5);
  for (const until of [0.3e-9, 1e-9]) {
    expect(deviation(fine, until)).toBeLessThan(deviation(coarse, until));
  }
});

it('the example in TypeScript follows OOMMF too', { timeout: 600_000 }, async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('../../examples/standard-problem-4.js');
  const rows = log.mock.calls.map(([line]) => {
    const [t, mx, my, mz] = line.split('\t').map(Number);
    return { t, mx, my, mz };
  });
  log.mockRestore();
  expect(Math.abs(firstZero(rows) - 138.5)).toBeLessThan(0.5);
  expect(deviation(rows, 1e-9)).toBeLessThan(0.08);
});
