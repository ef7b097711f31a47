import { placeOn, splitSegmentsAt } from '../generators/delaunay/segments.js';
import type { Triangulation } from '../generators/delaunay/triangulation.js';
import { segmentKey } from '../generators/delaunay/planar-graph.js';
import type { Periodicity } from '../mesh.js';

/** A segment of a periodic side, and its image. */
interface Match {
  readonly segment: number;
  readonly image: number;
  /** Whether the image runs the other way. */
  readonly reversed: boolean;
}

/** Keeps the periodic sides of a triangulation alike while their segments are split. */
export class PeriodicSegments {
  readonly #mesh: Triangulation;
  readonly #periodic: readonly Periodicity[];
  readonly #matches: Match[][];

  constructor(mesh: Triangulation, periodic: readonly Periodicity[]) {
    this.#mesh = mesh;
    this.#periodic = periodic;
    const ends = mesh.segmentEnds;
    const segments = new Map<number, number>();
    for (let i = 0; i < ends.length; i += 2) segments.set(segmentKey(ends[i], ends[i + 1]), i / 2);
    this.#matches = periodic.map(({ pairs }) => {
      const images = new Map<number, number>();
      for (let i = 0; i < pairs.length; i += 2) images.set(pairs[i], pairs[i + 1]);
      return [...segments.values()].flatMap((segment) => {
        const from = images.get(ends[2 * segment]);
        const to = images.get(ends[2 * segment + 1]);
        if (from === undefined || to === undefined) return [];
        const image = segments.get(segmentKey(from, to));
        return image === undefined ? [] : [{ segment, image, reversed: ends[2 * image] !== from }];
      });
    });
  }

  /** Copies new vertices to the opposite sides. Returns whether there were any to copy. */
  mirror(): boolean {
    const mesh = this.#mesh;
    const added = this.#addedVertices();
    const places = added.map((): number[] => []);
    for (const { segment, image, reversed } of this.#matches.flat()) {
      for (const [from, to] of [
        [segment, image],
        [image, segment],
      ]) {
        for (const vertex of added[from]) {
          const place = placeOn(mesh, from, vertex);
          places[to].push(reversed ? 1 - place : place);
        }
      }
    }
    for (const list of places) list.sort((s, t) => s - t);
    const before = mesh.vertexCount;
    splitSegmentsAt(mesh, places);
    return mesh.vertexCount > before;
  }

  /** The identifications, with the new vertices. */
  periodicities(): Periodicity[] {
    const added = this.#addedVertices();
    return this.#periodic.map(({ pairs }, i) => {
      const fresh = this.#matches[i].flatMap(({ segment, image, reversed }) => {
        const images = reversed ? added[image].toReversed() : added[image];
        return added[segment].flatMap((vertex, k) => [vertex, images[k]]);
      });
      return { pairs: Int32Array.from([...pairs, ...fresh]) };
    });
  }

  /** The new vertices of each segment, in their order along it. */
  #addedVertices(): number[][] {
    const mesh = this.#mesh;
    const added = Array.from({ length: mesh.segmentEnds.length / 2 }, (): number[] => []);
    for (const [vertex, [segment]] of mesh.segmentsAt) {
      if (vertex >= mesh.cornerCount) added[segment].push(vertex);
    }
    return added.map((list, segment) =>
      list.sort((u, v) => placeOn(mesh, segment, u) - placeOn(mesh, segment, v)),
    );
  }
}
