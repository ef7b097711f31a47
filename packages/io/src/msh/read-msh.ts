import { finishMesh } from '../draft/finish-mesh.js';
import { quote } from '../format-error.js';
import { binaryNumbers, type Numbers, textNumbers } from '../input/numbers.js';
import { Scanner } from '../input/scanner.js';
import type { Source } from '../input/source.js';
import type { MeshData } from '../mesh-data.js';
import { COMMON_SECTIONS } from './common-sections.js';
import { MshFile, type Sections } from './msh-file.js';
import { version2Sections } from './version-2.js';
import { VERSION_4_SECTIONS } from './version-4.js';

function unsupportedVersion(version: number): string {
  return (
    `MSH version ${version.toFixed(1)} is not supported; ` +
    'save the mesh as version 4.1 or 2.2 (gmsh OLD.msh -save -format msh41 -o NEW.msh)'
  );
}

/** A binary file shows its byte order by the integer 1. */
function detectByteOrder(scanner: Scanner): Numbers {
  scanner.skipLine();
  const one = binaryNumbers(scanner, true).next('Int32');
  if (one === 1 || one === 1 << 24) return binaryNumbers(scanner, one === 1);
  throw scanner.error('the binary 1 that shows the byte order is missing');
}

function readHeader(scanner: Scanner): { file: MshFile; sections: Sections; format: string } {
  const version = scanner.real();
  const isVersion2 = [2, 2.1, 2.2].includes(version);
  if (!isVersion2 && version !== 4.1) throw scanner.error(unsupportedVersion(version));
  const fileType = scanner.integer();
  if (fileType !== 0 && fileType !== 1) throw scanner.unexpected('0 for text or 1 for binary');
  const binary = fileType === 1;
  const dataSize = scanner.integer();
  if (binary && dataSize !== 8 && (isVersion2 || dataSize !== 4)) {
    throw scanner.error(`a data size of ${dataSize} bytes is not supported`);
  }
  const numbers = binary ? detectByteOrder(scanner) : textNumbers(scanner);
  scanner.expect('$EndMeshFormat');
  const sizeType = isVersion2 ? 'Int32' : dataSize === 8 ? 'UInt64' : 'UInt32';
  return {
    file: new MshFile(scanner, numbers, sizeType),
    sections: isVersion2 ? version2Sections(binary) : VERSION_4_SECTIONS,
    format: `msh-${version.toFixed(1)}-${binary ? 'binary' : 'ascii'}`,
  };
}

function sectionName(scanner: Scanner): string {
  const name = scanner.word();
  if (!/^\$(?!End)[!-~]+$/.test(name)) throw scanner.unexpected('a section such as $Nodes');
  return name;
}

const endMark = (section: string): string => `$End${section.slice(1)}`;

function skipSection(scanner: Scanner, name: string): void {
  const end = scanner.source.find(endMark(name), scanner.position);
  if (end < 0)
    throw scanner.error(`the section ${quote(name)} does not end; the file is truncated`);
  scanner.position = end + endMark(name).length;
}

/** Reads Gmsh's MSH 2.2 and 4.1, text and binary. */
export function readMsh(source: Source): MeshData {
  const scanner = new Scanner(source);
  for (let name; (name = sectionName(scanner)) !== '$MeshFormat';) {
    if (name === '$NOD') throw scanner.error(unsupportedVersion(1));
    skipSection(scanner, name);
  }
  const { file, sections, format } = readHeader(scanner);
  while (!scanner.atEnd()) {
    const name = sectionName(scanner);
    const read = sections.get(name) ?? COMMON_SECTIONS.get(name);
    if (read) {
      read(file);
      scanner.expect(endMark(name));
    } else {
      skipSection(scanner, name);
    }
  }
  return finishMesh(file.draft, format);
}
