// A nanodisc, centred on the origin. Lengths are in nm.
SetFactory("OpenCASCADE");

diameter = 100;
thickness = 10;
Cylinder(1) = {0, 0, -thickness / 2, 0, 0, thickness, diameter / 2};
Physical Volume("disc", 1) = {1};

// Gmsh's edges are up to about twice as long as this.
Mesh.MeshSizeMax = 5;
