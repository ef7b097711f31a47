/** The cells that files hold and a simplicial mesh cannot, by their names in the plural. */
export type OtherShape =
  'quadrilaterals' | 'polygons' | 'hexahedra' | 'prisms' | 'pyramids' | 'polyhedra';

/** Why a file with such cells is refused, and what to do. */
export function unsupportedShape(shape: OtherShape): string {
  return (
    `${shape} are not supported; mesh the shape with triangles or tetrahedra only ` +
    '(in Gmsh, leave out Recombine; in ParaView, apply Tetrahedralize)'
  );
}
