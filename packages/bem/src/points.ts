/** Points in space: a list of triples, or their coordinates in one row. */
export type Points = readonly ArrayLike<number>[] | ArrayLike<number>;

/** The coordinates in one row, checked. */
export function flatPoints(points: Points): Float64Array {
  const coordinates = Array.from<ArrayLike<number> | number>(points).flatMap((entry, i) => {
    if (typeof entry === 'number') return entry;
    if (entry.length === 3) return Array.from(entry);
    throw new RangeError(`Point ${i} has ${entry.length} coordinates instead of 3.`);
  });
  if (coordinates.length % 3 !== 0) {
    throw new RangeError(`${coordinates.length} coordinates do not make points in space.`);
  }
  const bad = coordinates.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) {
    throw new RangeError(`Point ${Math.floor(bad / 3)} has the coordinate ${coordinates[bad]}.`);
  }
  return Float64Array.from(coordinates);
}
