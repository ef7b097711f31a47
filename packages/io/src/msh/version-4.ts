import { elementType } from './element-types.js';
import type { MshFile, Sections } from './msh-file.js';
import { readLinkedNodes } from './periodic.js';

function readTags(file: MshFile): number[] {
  return Array.from(file.numbers.array('Int32', file.count('tags')));
}

function readEntity(file: MshFile, dimension: number, partitioned: boolean): void {
  const tag = file.int();
  let parentDimension = dimension;
  if (partitioned) {
    parentDimension = file.int();
    file.int();
    readTags(file);
  }
  file.numbers.array('Float64', dimension === 0 ? 3 : 6);
  const physicalTags = [...new Set(readTags(file))];
  if (dimension > 0) readTags(file);
  // A cut between partitions carries the tags of the body that it runs through.
  file.physicalTags[dimension].set(tag, parentDimension === dimension ? physicalTags : []);
}

function readEntities(file: MshFile, partitioned: boolean): void {
  file.numbers.begin();
  if (partitioned) {
    file.size();
    file.numbers.array('Int32', 2 * file.count('ghost entities', 2));
  }
  const counts = [0, 1, 2, 3].map(() => file.count('entities', 5));
  counts.forEach((count, dimension) => {
    for (let i = 0; i < count; i++) readEntity(file, dimension, partitioned);
  });
}

/** Reads the header that nodes and elements share, then the blocks, each of which gives its size. */
function readBlocks(file: MshFile, what: string, readBlock: (file: MshFile) => number): void {
  file.numbers.begin();
  const blocks = file.count('blocks', 4);
  const announced = file.count(what, 2);
  const offset = file.scanner.mark;
  file.size();
  file.size();
  let found = 0;
  for (let block = 0; block < blocks; block++) found += readBlock(file);
  if (found === announced) return;
  throw file.scanner.source.error(
    `${announced} ${what} are announced, but ${found} follow`,
    offset,
  );
}

function readNodeBlock(file: MshFile): number {
  const dimension = file.dimension();
  file.int();
  const parameters = file.int() === 0 ? 0 : dimension;
  const count = file.count('nodes', 4);
  for (let i = 0; i < count; i++) file.readNodeTag();
  for (let i = 0; i < count; i++) {
    file.readCoordinates();
    for (let k = 0; k < parameters; k++) file.double();
  }
  return count;
}

function readElementBlock(file: MshFile): number {
  const physicalTags = file.physicalTags[file.dimension()].get(file.int()) ?? [];
  const type = elementType(file.int(), file.scanner);
  const count = file.count('elements', 1 + type.nodeCount);
  file.draft.reserveElements(count);
  file.scanner.source.expand(4 * count * physicalTags.length, file.scanner.mark);
  for (let i = 0; i < count; i++) {
    const element = file.readElement(file.size(), type);
    for (let k = 0; k < physicalTags.length; k++) file.addToGroup(element, physicalTags[k]);
  }
  return count;
}

function readPeriodic(file: MshFile): void {
  file.numbers.begin();
  const links = file.count('periodic links', 5);
  for (let link = 0; link < links; link++) {
    file.numbers.array('Int32', 3);
    readLinkedNodes(file, link, file.numbers.array('Float64', file.size()), () => file.size());
  }
}

/** The sections that are particular to MSH 4.1. */
export const VERSION_4_SECTIONS: Sections = new Map([
  ['$Entities', (file: MshFile) => readEntities(file, false)],
  ['$PartitionedEntities', (file: MshFile) => readEntities(file, true)],
  ['$Nodes', (file: MshFile) => readBlocks(file, 'nodes', readNodeBlock)],
  ['$Elements', (file: MshFile) => readBlocks(file, 'elements', readElementBlock)],
  ['$Periodic', readPeriodic],
]);
