// The unit square with a round hole, in the plane.
SetFactory("OpenCASCADE");

Rectangle(1) = {0, 0, 0, 1, 1};
Disk(2) = {0.5, 0.5, 0, 0.2};
BooleanDifference(3) = { Surface{1}; Delete; }{ Surface{2}; Delete; };

hole() = Curve In BoundingBox{0.1, 0.1, -1, 0.9, 0.9, 1};
outer() = Curve{:};
outer() -= hole();
Physical Surface("plate", 1) = {3};
Physical Curve("outer", 2) = {outer()};
Physical Curve("hole", 3) = {hole()};

Mesh.MeshSizeMax = 0.1;
