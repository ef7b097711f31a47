import { finishMesh } from '../draft/finish-mesh.js';
import { MeshDraft } from '../draft/mesh-draft.js';
import { readElement, readNode } from '../draft/text-records.js';
import { Scanner } from '../input/scanner.js';
import type { Source } from '../input/source.js';
import type { MeshData } from '../mesh-data.js';
import { readTaggedElement } from './elements.js';

/** The type of an identification that is periodic, and does not join close surfaces or edges. */
const PERIODIC = 2;

type RecordReader = (scanner: Scanner, draft: MeshDraft) => void;

/** surfnr, bcnr, domin, domout, np, nodes. In the plane, bcnr is the material. */
const readSurfaceElement: RecordReader = (scanner, draft) => {
  scanner.integer();
  const tag = scanner.integer();
  scanner.integer();
  scanner.integer();
  readTaggedElement(scanner, draft, 2, tag, scanner.integer());
};

/** The boundary's number, 0, and two nodes. */
const readSegment: RecordReader = (scanner, draft) => {
  const tag = scanner.integer();
  scanner.integer();
  readTaggedElement(scanner, draft, 1, tag, 2);
};

/** Two nodes, four numbers that place them on the geometry, and the boundary's number from 0. */
const readIndexedSegment: RecordReader = (scanner, draft) => {
  const element = readElement(scanner, draft, 1, 2);
  for (let k = 0; k < 4; k++) scanner.real();
  draft.group(scanner.integer() + 1).push(element);
};

const readIdentification: RecordReader = (scanner, draft) => {
  const [node, image] = [scanner.integer() - 1, scanner.integer() - 1];
  draft.identify(scanner.integer(), node, image);
};

/** The sections that are a count and as many lines. What follows on a line refers to the geometry. */
const RECORDS = new Map<string, RecordReader>([
  ['points', (scanner, draft) => readNode(scanner, draft, scanner.wordsOnLine())],
  [
    'volumeelements',
    (scanner, draft) => readTaggedElement(scanner, draft, 3, scanner.integer(), scanner.integer()),
  ],
  ['surfaceelements', readSurfaceElement],
  ['surfaceelementsgi', readSurfaceElement],
  ['surfaceelementsuv', readSurfaceElement],
  ['edgesegments', readSegment],
  ['edgesegmentsgi', readSegment],
  ['edgesegmentsgi2', readSegment],
  ['edgesegmentsgi3', readIndexedSegment],
  ['identifications', readIdentification],
]);

function readRecords(scanner: Scanner, draft: MeshDraft, readRecord: RecordReader): void {
  for (let left = scanner.count('lines', 2); left > 0; left--) {
    scanner.atEnd();
    readRecord(scanner, draft);
    scanner.skipLine();
  }
  const next = scanner.peek(() => scanner.word());
  if (/^[-+\d]/.test(next)) {
    scanner.skipWord();
    throw scanner.error('there are more lines than the section announces');
  }
}

function keepPeriodicIdentifications(scanner: Scanner, draft: MeshDraft): void {
  const count = scanner.count('identification types');
  for (let number = 1; number <= count; number++) {
    if (scanner.integer() !== PERIODIC) draft.periodic.delete(number);
  }
}

/** Reads Netgen's own format, `.vol`. Groups are named by their numbers. */
export function readNetgenVol(source: Source): MeshData {
  const scanner = new Scanner(source, { comment: '#' });
  const draft = new MeshDraft(source, 1);
  while (!scanner.atEnd() && !scanner.accept('endmesh')) {
    const keyword = scanner.word();
    const readRecord = RECORDS.get(keyword);
    if (readRecord) readRecords(scanner, draft, readRecord);
    else if (keyword === 'identificationtypes') keepPeriodicIdentifications(scanner, draft);
    else scanner.skipLine();
  }
  return finishMesh(draft, 'netgen-vol');
}
