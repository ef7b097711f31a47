import { NONE, type Triangulation, next, previous } from './triangulation.js';

/** The worst ratio of area to squared edge lengths around `spoke`'s start, were it at (x, y). */
function worstShape(mesh: Triangulation, spoke: number, x: number, y: number): number {
  let worst = Infinity;
  let edge = spoke;
  do {
    const ux = mesh.x(mesh.end(edge)) - x;
    const uy = mesh.y(mesh.end(edge)) - y;
    const vx = mesh.x(mesh.apex(edge)) - x;
    const vy = mesh.y(mesh.apex(edge)) - y;
    const squares = ux * ux + uy * uy + vx * vx + vy * vy - ux * vx - uy * vy;
    worst = Math.min(worst, mesh.side(next(edge), x, y) / squares);
    edge = mesh.twin[previous(edge)];
  } while (edge !== spoke);
  return worst;
}

function centreVertex(mesh: Triangulation, spoke: number): void {
  let x = 0;
  let y = 0;
  let count = 0;
  let edge = spoke;
  do {
    x += mesh.x(mesh.end(edge));
    y += mesh.y(mesh.end(edge));
    count++;
    edge = mesh.twin[previous(edge)];
  } while (edge !== spoke);

  const vertex = mesh.start[spoke];
  const now = worstShape(mesh, spoke, mesh.x(vertex), mesh.y(vertex));
  if (worstShape(mesh, spoke, x / count, y / count) <= now) return;
  mesh.coordinates[2 * vertex] = x / count;
  mesh.coordinates[2 * vertex + 1] = y / count;
}

/**
 * Moves each free vertex to the mean of its neighbours if that improves its worst triangle, then
 * makes the triangulation Delaunay again.
 */
export function smooth(mesh: Triangulation): void {
  const spokes = new Int32Array(mesh.vertexCount);
  mesh.start.forEach((vertex, edge) => (spokes[vertex] = edge));
  for (const vertex of mesh.segmentsAt.keys()) spokes[vertex] = NONE;
  for (let vertex = mesh.cornerCount; vertex < spokes.length; vertex++) {
    if (spokes[vertex] !== NONE) centreVertex(mesh, spokes[vertex]);
  }
  mesh.makeDelaunay();
}
