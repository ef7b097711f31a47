import { readAbaqus } from './abaqus/read-abaqus.js';
import { scannable } from './input/open.js';
import { Scanner } from './input/scanner.js';
import type { Source } from './input/source.js';
import { decodeEightBit } from './input/text.js';
import type { MeshData } from './mesh-data.js';
import { readMsh } from './msh/read-msh.js';
import { readNetgenNeutral } from './netgen/read-neutral.js';
import { readNetgenVol } from './netgen/read-vol.js';
import { startsAsOvf } from './ovf/read-ovf.js';
import { readMedit } from './read-medit.js';
import { readPatran } from './read-patran.js';
import { hasBinaryStlSize, readBinaryStl, readTextStl, startsAsBinaryStl } from './read-stl.js';
import { readLegacyVtk } from './vtk/read-legacy.js';
import { readVtu } from './vtk/read-vtu.js';

type Reader = (source: Source) => MeshData;

/** How the text of each format starts, after blanks and `#` comments. */
const READERS: readonly (readonly [RegExp, Reader])[] = [
  [/^\$[A-Z]/, readMsh],
  [/^</, readVtu],
  [/^\*/, readAbaqus],
  [/^(MeshVersionFormatted|Dimension)\b/i, readMedit],
  [/^mesh3d\b/, readNetgenVol],
  [/^(25|26|0?1)([ \t]+\d+){3,8}[ \t]*[\r\n]/, readPatran],
  [/^\d+[ \t]*[\r\n]\s*([-+.\d]\S*[ \t]+){1,2}[-+.\d]\S*[ \t]*([\r\n]|$)/, readNetgenNeutral],
];

/** Formats that are not read, some of which share their extensions with those that are. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^ISO-10303-21/, 'a STEP geometry, which Gmsh meshes from a file named .step'],
  [/^MFEM /, "a mesh in MFEM's own format; save it as VTK"],
  [/^\(\d+\s/, 'a Fluent mesh; convert it to MSH or VTU, for example with meshio'],
  [/^(.\0\0\0.\0\0\0|\0\0\0.\0\0\0.)/, 'binary, perhaps Medit .meshb; save the mesh as text'],
  [/^(.HDF|CDF\p{Cc})/u, 'HDF5 or NetCDF, such as MED or Exodus; convert it to MSH or VTU'],
];

const KNOWN = 'Gmsh MSH, VTU, VTK, Abaqus, Medit, Netgen, Patran and STL';

/** The text at a file's start, after blanks and, if given, comments. */
function opening(source: Source, comment?: string): string {
  const scanner = new Scanner(source, { comment });
  scanner.atEnd();
  return decodeEightBit(source.bytes.subarray(scanner.position, scanner.position + 512));
}

function refuse(source: Source): never {
  const start = opening(source);
  if (start === '') throw source.error('the file is empty');
  if (startsAsOvf(source)) throw source.error('this is an OVF field, not a mesh');
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  const cause = other
    ? `this is ${other[1]}`
    : `this is not the start of a mesh in one of the formats ${KNOWN}`;
  throw source.error(cause, 0);
}

/** Reads a file with the reader that its content calls for. */
export function readByContent(file: Source): MeshData {
  if (hasBinaryStlSize(file)) return readBinaryStl(file);
  const source = scannable(file);
  if (/^#\s*vtk\s+DataFile/i.test(opening(source))) return readLegacyVtk(source);
  const start = opening(source, '#');
  const isSolid = /^solid/i.test(start);
  const reader = READERS.find(([pattern]) => pattern.test(start))?.[1];
  if (reader) return reader(source);
  // A binary STL of the wrong size has no mark of its own, so only here does the name count.
  if ((isSolid || /\.stl$/i.test(file.name)) && startsAsBinaryStl(source))
    return readBinaryStl(file);
  return isSolid ? readTextStl(source) : refuse(source);
}
