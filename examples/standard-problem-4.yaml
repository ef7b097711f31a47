# µMAG standard problem 4, field 1: a permalloy film relaxes to its S state, and a field reverses it.
# The mean mx first crosses zero at 138.5 ps.
mesh: { box: [500 nm, 125 nm, 3 nm], size: 5 nm }
material: { Ms: 800 kA/m, A: 13 pJ/m, alpha: 0.02 }
initial: [1, 0.25, 0.1]
stages:
  - relax: {}
  - run: { time: 1 ns, every: 1 ps, B: [-24.6 mT, 4.3 mT, 0] }
