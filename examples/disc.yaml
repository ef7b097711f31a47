# Ferromagnetic resonance of a nickel disc of 100 × 10 nm, on a mesh from Gmsh. The disc relaxes in a
# tilted field, and rings down when the tilt is taken away.
mesh: { file: ../meshes/disc.msh, unit: nm }
material: { Ms: 490 kA/m, A: 9 pJ/m, alpha: 0.04 }
initial: [1, 0.1, 0]
stages:
  - relax: { B: [100 mT, 10 mT, 0] }
  - run: { time: 1 ns, every: 2 ps, snapshots: 50 ps, B: [100 mT, 0, 0] }
