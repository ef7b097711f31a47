// µMAG standard problem 4, field 1. A permalloy film relaxes to its S state, and then follows
// dm/dt = −γ m × H + α m × dm/dt in a field that reverses it. It prints t, mx, my and mz;
// mx first crosses zero at 138.5 ps.
import { box } from 'larmor/mesh';
import { Simulation } from 'larmor/simulation';

const film = new Simulation({
  mesh: box([500e-9, 125e-9, 3e-9], { size: 5e-9 }),
  material: { Ms: 8e5, A: 13e-12, alpha: 0.02 },
  initial: [1, 0.25, 0.1],
});
await film.relax();
await film.run(
  { time: 1e-9, every: 1e-12, B: [-24.6e-3, 4.3e-3, 0] },
  { observers: [{ row: ({ t, mx, my, mz }) => console.log([t, mx, my, mz].join('\t')) }] },
);
