/** The dimension of a cell or of the surrounding space. */
export type Dimension = 1 | 2 | 3;

/** A named set of cells. Regions may overlap, and need not cover the mesh. */
export interface Region {
  /** Unique among the regions; the tag in decimal where the source gave no name. */
  readonly name: string;
  /** An integer, unique among the regions. */
  readonly tag: number;
  /** Cell indices, ascending. */
  readonly cells: Int32Array;
}

/** A named set of facets, on the boundary or inside. Groups may overlap. */
export interface FacetGroup {
  /** Unique among the facet groups; the tag in decimal where the source gave no name. */
  readonly name: string;
  /** An integer, unique among the facet groups. */
  readonly tag: number;
  /** `dimension` vertex indices per facet. */
  readonly facets: Int32Array;
}

/** One periodic identification of two parts of the boundary. */
export interface Periodicity {
  /** Vertex indices in pairs: a vertex, then its image under one map, which is one to one. */
  readonly pairs: Int32Array;
}

/**
 * What `refine` and `coarsen` remember. Store it with the mesh, and do not interpret it. The cells
 * are the leaves of one binary tree per cell of the first mesh, in depth-first order.
 */
export interface BisectionHistory {
  /** How each cell of the first mesh is bisected. */
  readonly rootMarkings: Uint16Array;
  /** How each cell is bisected next. */
  readonly markings: Uint16Array;
  /** The number of bisections that led to each cell. */
  readonly generations: Uint16Array;
}

/**
 * A conforming mesh of intervals, triangles or tetrahedra. It is immutable: never write to its
 * arrays. Every vertex belongs to a cell, and cells that fill their space are positively oriented.
 */
export interface Mesh {
  /** 1 for intervals, 2 for triangles, 3 for tetrahedra. */
  readonly dimension: Dimension;
  /** Coordinates per vertex; more than `dimension` for a curve or a surface. */
  readonly spaceDimension: Dimension;
  readonly vertexCount: number;
  readonly cellCount: number;
  /** `spaceDimension` coordinates per vertex. */
  readonly vertices: Float64Array;
  /** `dimension + 1` vertex indices per cell. */
  readonly cells: Int32Array;
  readonly regions: readonly Region[];
  readonly facetGroups: readonly FacetGroup[];
  readonly periodic: readonly Periodicity[];
  /** Absent until the mesh is refined. */
  readonly history?: BisectionHistory;
}
