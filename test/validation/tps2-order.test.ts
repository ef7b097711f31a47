// Section 7.1 of Di Fratta, Pfeiler, Praetorius, Ruggeri and Stiftner (2020), on 3³ boxes up to
// t = 2. The paper prints no errors; the expected ones come from an independent implementation.
import { massMatrix, stiffnessMatrix } from '@larmor/assembly';
import { box } from '@larmor/mesh';
import { exchange, Magnet, Model, strayFieldTerm, tps2, zeeman } from '@larmor/solver';
import { expect, it } from 'vitest';

const magnet = new Magnet(box([1, 1, 1], { divisions: [3, 3, 3] }), { alpha: 1 });
const stray = strayFieldTerm(magnet, { method: 'fredkin-koehler', boundary: 'projection' });
const model = new Model(magnet, [exchange(magnet, 0.5), stray, zeeman(magnet, [-2, -0.5, 0])]);
const h1 = stiffnessMatrix(magnet.space).add(massMatrix(magnet.space));

/** m at each of the times. */
function trajectory(step, times) {
  const state = { m: magnet.magnetization([1, 0, 0]), time: 0 };
  const stepper = tps2({ step, solverTolerance: 1e-12 }).start(model, state);
  return times.map((end) => {
    while (state.time < end) stepper.step(end);
    return state.m.slice();
  });
}

function h1Distance(a, b) {
  const squares = [0, 1, 2].map((c) => {
    const difference = a.map((value, k) => value - b[k]).filter((_, k) => k % 3 === c);
    return h1.apply(difference).reduce((sum, value, i) => sum + value * difference[i], 0);
  });
  return Math.sqrt(squares[0] + squares[1] + squares[2]);
}

it('converges at second order with the stray field', () => {
  const times = Array.from({ length: 125 }, (_, i) => 0.016 * (i + 1));
  const reference = trajectory(2.5e-4, times);
  const errors = [0.016, 0.008, 0.004].map((step) =>
    Math.max(...trajectory(step, times).map((m, i) => h1Distance(m, reference[i]))),
  );
  [4.67e-4, 1.18e-4, 2.96e-5].forEach((expected, i) => {
    expect(Math.abs(errors[i] / expected - 1)).toBeLessThan(0.25);
    if (i > 0) expect(Math.log2(errors[i - 1] / errors[i])).toBeGreaterThan(1.9);
  });
});

it('has the known mean magnetisation, at one stray field per step', () => {
  const expected = [
    [0.84, -0.118, 0.529],
    [-0.084, 0.464, 0.882],
    [-0.956, -0.28, -0.084],
  ];
  const before = stray.evaluations;
  trajectory(0.004, [1, 2, 5]).forEach((m, i) => {
    magnet
      .mean(m)
      .forEach((value, c) => expect(Math.abs(value - expected[i][c])).toBeLessThan(0.01));
  });
  expect(stray.evaluations - before).toBe(1250);
});
