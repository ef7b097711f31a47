import { box } from 'larmor/mesh';
import { type StrayField, strayField } from 'larmor/stray-field';
import { bestOf, report } from './report.js';

/** The film of standard problem 4, and the targets for its set-up, its evaluation and its memory. */
const films = [
  { size: 5, seconds: 1.5, milliseconds: 1.5, megabytes: 20 },
  { size: 3, seconds: 5, milliseconds: 5, megabytes: 60 },
];

for (const { size, seconds, milliseconds, megabytes } of films) {
  const mesh = box([500, 125, 3], { size });
  const m = mesh.vertices.map(Math.sin);
  const H = new Float64Array(m.length);
  const name = `Film at ${size} nm, ${mesh.vertexCount} vertices`;

  // Two threads go first, so that their figure includes compiling the kernels.
  const [two, one] = [2, 1].map((threads) => {
    const start = performance.now();
    const stray: StrayField = strayField(mesh, { threads });
    const setUp = (performance.now() - start) / 1000;
    const hundredEvaluations = (): void => {
      for (let i = 0; i < 100; i++) stray.field(m, H);
    };
    return { setUp, evaluation: 10 * bestOf(5, hundredEvaluations), bytes: stray.bytes };
  });
  report(`${name}: set-up, two threads`, two.setUp, 's', { atMost: seconds });
  report(`${name}: set-up, one thread`, one.setUp, 's');
  report(`${name}: evaluation, two threads`, two.evaluation, 'ms', { atMost: milliseconds });
  report(`${name}: evaluation, one thread`, one.evaluation, 'ms');
  report(`${name}: operators`, two.bytes / 1e6, 'MB', { atMost: megabytes });
}
