import { textNumbers } from '../input/numbers.js';
import { elementType, type ElementType } from './element-types.js';
import type { MshFile, Sections } from './msh-file.js';
import { readLinkedNodes } from './periodic.js';

/** Parametric nodes also give their entity, and their place on it if it is a curve or a surface. */
function readNodes(file: MshFile, parametric: boolean): void {
  const count = file.scanner.count('nodes', 4);
  file.numbers.begin();
  for (let i = 0; i < count; i++) {
    file.readNodeTag();
    file.readCoordinates();
    if (!parametric) continue;
    const dimension = file.dimension();
    file.int();
    for (let k = 0; k < dimension % 3; k++) file.double();
  }
}

/** The first tag is the physical group; those after it give the entity and the partitions. */
function readTagsAndNodes(file: MshFile, tag: number, type: ElementType, tagCount: number): void {
  const physicalTag = tagCount > 0 ? file.int() : 0;
  for (let k = 1; k < tagCount; k++) file.int();
  file.addToGroup(file.readElement(tag, type), physicalTag);
}

function readTextElements(file: MshFile): void {
  const count = file.scanner.count('elements', 4);
  for (let i = 0; i < count; i++) {
    const tag = file.int();
    readTagsAndNodes(file, tag, elementType(file.int(), file.scanner), file.count('tags'));
  }
}

/** Binary elements come in runs of one type and one number of tags. */
function readBinaryElements(file: MshFile): void {
  let left = file.scanner.count('elements', 4);
  file.numbers.begin();
  while (left > 0) {
    const type = elementType(file.int(), file.scanner);
    const count = file.count('elements', 4);
    if (count > left) throw file.scanner.error(`${count} elements follow, but ${left} are left`);
    const tagCount = file.count('tags');
    for (let i = 0; i < count; i++) readTagsAndNodes(file, file.int(), type, tagCount);
    left -= count;
  }
}

/** This section is text even in a binary file. */
function readPeriodic(file: MshFile): void {
  const { scanner } = file;
  const text = textNumbers(scanner);
  const links = scanner.count('periodic links', 4);
  for (let link = 0; link < links; link++) {
    text.array('Int32', 3);
    const affine = text.array('Float64', scanner.accept('Affine') ? 16 : 0);
    readLinkedNodes(file, link, affine, () => scanner.integer());
  }
}

/** The sections that are particular to MSH 2. */
export function version2Sections(binary: boolean): Sections {
  return new Map([
    ['$Nodes', (file: MshFile) => readNodes(file, false)],
    ['$ParametricNodes', (file: MshFile) => readNodes(file, true)],
    ['$Elements', binary ? readBinaryElements : readTextElements],
    ['$Periodic', readPeriodic],
  ]);
}
