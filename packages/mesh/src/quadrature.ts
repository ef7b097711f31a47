/** Nodes in [0, 1], and weights that sum to one. */
export interface IntervalRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** Points of a triangle, and weights that sum to one. */
export interface TriangleRule {
  /** Three barycentric coordinates per point. */
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** The Gauss rule of n points, by Newton's method on the Legendre polynomial. */
export function gaussLegendre(n: number): IntervalRule {
  const nodes = new Float64Array(n);
  const weights = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let x = Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    let slope = 0;
    for (let iteration = 0; iteration < 6; iteration++) {
      let value = 1;
      let before = 0;
      for (let k = 1; k <= n; k++) {
        [value, before] = [((2 * k - 1) * x * value - (k - 1) * before) / k, value];
      }
      slope = (n * (before - x * value)) / (1 - x * x);
      x -= value / slope;
    }
    nodes[i] = (1 - x) / 2;
    weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return { nodes, weights };
}

/** A weight, then none, one or two barycentric coordinates of a set of symmetric points. */
type Orbit = readonly [weight: number, a?: number, b?: number];

const root15 = Math.sqrt(15);

/** By degree. The figures are Dunavant's, Int. J. Numer. Methods Eng. 21 (1985). */
const symmetricRules: readonly (readonly [number, readonly Orbit[]])[] = [
  [1, [[1]]],
  [2, [[1 / 3, 1 / 6]]],
  [
    4,
    [
      [0.223381589678011, 0.445948490915965],
      [0.109951743655322, 0.091576213509771],
    ],
  ],
  [
    5,
    [
      [9 / 40],
      [(155 + root15) / 1200, (6 + root15) / 21],
      [(155 - root15) / 1200, (6 - root15) / 21],
    ],
  ],
  [
    6,
    [
      [0.116786275726379, 0.24928674517091],
      [0.050844906370207, 0.063089014491502],
      [0.082851075618374, 0.053145049844817, 0.310352451033784],
    ],
  ],
  [
    8,
    [
      [0.144315607677787],
      [0.095091634267285, 0.459292588292723],
      [0.103217370534718, 0.17056930775176],
      [0.032458497623198, 0.050547228317031],
      [0.027230314174435, 0.008394777409958, 0.263112829634638],
    ],
  ],
  [
    10,
    [
      [0.090817990382754],
      [0.036725957756467, 0.485577633383657],
      [0.045321059435528, 0.109481575485037],
      [0.07275791684542, 0.14170721941488, 0.307939838764121],
      [0.028327242531057, 0.025003534762686, 0.246672560639903],
      [0.009421666963733, 0.009540815400299, 0.0668032510122],
    ],
  ],
];

function orbitPoints([, a, b]: Orbit): number[][] {
  if (a === undefined) return [[1 / 3, 1 / 3, 1 / 3]];
  const turns = (p: number, q: number, r: number): number[][] => [
    [p, q, r],
    [q, r, p],
    [r, p, q],
  ];
  return b === undefined
    ? turns(a, a, 1 - 2 * a)
    : [...turns(a, b, 1 - a - b), ...turns(b, a, 1 - a - b)];
}

/** A product of Gauss rules on the square, with one side collapsed. */
function collapsedRule(degree: number): TriangleRule {
  const { nodes, weights } = gaussLegendre(Math.ceil(degree / 2) + 1);
  const pairs = Array.from(nodes.keys()).flatMap((i) => Array.from(nodes.keys(), (j) => [i, j]));
  return {
    points: Float64Array.from(
      pairs.flatMap(([i, j]) => [1 - nodes[i], nodes[i] * (1 - nodes[j]), nodes[i] * nodes[j]]),
    ),
    weights: Float64Array.from(pairs, ([i, j]) => 2 * nodes[i] * weights[i] * weights[j]),
  };
}

/** A rule with positive weights and interior points that is exact up to a polynomial degree. */
export function triangleRule(degree: number): TriangleRule {
  const orbits = symmetricRules.find(([exact]) => exact >= degree)?.[1];
  if (!orbits) return collapsedRule(degree);
  return {
    points: Float64Array.from(orbits.flatMap(orbitPoints).flat()),
    weights: Float64Array.from(orbits.flatMap((orbit) => orbitPoints(orbit).map(() => orbit[0]))),
  };
}
