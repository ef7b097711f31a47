import { describe, expect, it } from 'vitest';
import { parseMesh } from '../src/index.js';
import { expectRefusal, expectTwoCells, facetsOf, fixture, regionsOf } from './support/meshes.js';

const flat = fixture('two-cells.inp');

const TRIANGLE = '*Node\n1, 0, 0\n2, 2, 0\n3, 0, 1\n*Element, type=CPE3\n1, 1, 2, 3\n';

const assembly = `*Part, name=Tile
${TRIANGLE}*Elset, elset=Set-1, internal, generate
1, 1, 1
*End Part
*Part, name=Unused
${TRIANGLE}*End Part
*Assembly, name=Assembly
*Instance, name=A, part=TILE
*End Instance
*Instance, name=B, part=Tile
10., 0., 0.
10., 1., 0., 10., 1., 1., 90.
*End Instance
*Elset, elset=turned, instance=B
1,
*Elset, elset=all
A.Set-1, b.1
*Surface, type=ELEMENT, name=slope
turned, S2
*End Assembly
`;

describe('Abaqus', () => {
  it('reads lower case, continuation lines, empty fields, GENERATE, sets of sets and surfaces', () => {
    const mesh = parseMesh(flat);
    expectTwoCells(mesh);
    expect(regionsOf(mesh)).toEqual({ Upper: [0], 'lower, half': [1], both: [0, 1] });
    expect(facetsOf(mesh)).toEqual({ base: [0, 1, 2] });
  });

  it('translates and then rotates each instance, and tells their sets apart', () => {
    const mesh = parseMesh(assembly);
    expect([...mesh.vertices]).toEqual([0, 0, 2, 0, 0, 1, 11, 1, 11, 3, 10, 1]);
    expect(regionsOf(mesh)).toEqual({ 'A.Set-1': [0], 'B.Set-1': [1], turned: [1], all: [0, 1] });
    expect(facetsOf(mesh)).toEqual({ slope: [4, 5] });
  });

  it('places nodes in the current coordinate system', () => {
    const mesh = parseMesh(`*System\n5, 0, 0, 5, 3, 0\n5, 7, 2\n${TRIANGLE}*System\n`);
    expect([...mesh.vertices]).toEqual([5, 0, 0, 5, 2, 0, 5, 0, 1]);
  });

  it.each(['T3D3', 'B22'])('finds the ends of a %s, whose middle node is the second', (type) => {
    const mesh = parseMesh(`*Node\n1, 0\n2, 1\n3, 2\n*Element, type=${type}\n1, 1, 2, 3`);
    expect([...mesh.vertices]).toEqual([0, 2]);
  });

  it.each([
    ['C3D4H', 'C3D8R', /line 8: "C3D8R": hexahedra are not supported/],
    ['C3D4H', 'C3D6', /prisms/],
    ['C3D4H', 'S4R', /quadrilaterals/],
    ['C3D4H', 'U1', /the element type "U1" is unknown/],
    ['30, 1, 2, 3, 5', '30, 1, 2, 3, 5, 4', /line 9: element 30 must have 4 nodes/],
    ['30, 1, 2, 3, 5', '30, 1, 2, 3, 6', /line 9: node 6 is not defined/],
    ['UPPER,', 'UPER,', /line 21: the element set "UPER" is not defined/],
    ['*step', '*Include, input=more.inp', /line 24: included files are not supported/],
    ['*step', '*Elgen', /\*ELGEN is not supported/],
    ['*heading', '*Part, name=P', /line 1: \*part does not end/],
  ])('refuses %j turned into %j', (from, to, message) => {
    expectRefusal(() => parseMesh(flat.replace(from, to)), message);
  });

  it('reads a set on one long line to its end', () => {
    const mesh = parseMesh(`${TRIANGLE}*Elset, elset=last\n${'2, '.repeat(30_000)}1\n`);
    expect(regionsOf(mesh)).toEqual({ last: [0] });
  });

  it('is not blown up by sets that hold each other many times', () => {
    const doubling = Array.from(
      { length: 60 },
      (_, k) => `*Elset, elset=s${k + 1}\ns${k}, s${k}\n`,
    );
    const mesh = parseMesh(`${TRIANGLE}*Elset, elset=s0\n1\n${doubling.join('')}`);
    expect(regionsOf(mesh).s60).toEqual([0]);
  });
});
