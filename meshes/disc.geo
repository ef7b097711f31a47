// A permalloy nanodisc, centred on the origin. Lengths are in nm.
SetFactory("OpenCASCADE");

diameter = 100;
thickness = 10;
Cylinder(1) = {0, 0, -thickness / 2, 0, 0, thickness, diameter / 2};
Physical Volume("disc", 1) = {1};

// The exchange length of permalloy is 5.7 nm.
Mesh.MeshSizeMax = 5;
