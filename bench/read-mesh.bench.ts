// Reading and writing a mesh of a million tetrahedra.
import { formatMsh, formatVtu, parseMesh } from 'larmor/io';
import { box } from 'larmor/mesh';
import { bestOf, report } from './report.js';

const mesh = box([56, 56, 54], { size: 1 });
const cells = `${mesh.cellCount.toLocaleString('en')} tetrahedra`;
const timeToRead = (file: Uint8Array): number => bestOf(3, () => parseMesh(file));

const binary = formatMsh(mesh, { binary: true });
report(`Read a binary MSH of ${cells}`, timeToRead(binary), 's', { atMost: 2 });
report(`Read a text MSH of ${cells}`, timeToRead(formatMsh(mesh)), 's');
report(`Read a compressed VTU of ${cells}`, timeToRead(formatVtu(mesh)), 's');

const pointData = { m: mesh.vertices.map((x, i) => Math.sin(x + i)) };
const snapshot = bestOf(3, () => formatVtu(mesh, { pointData }));
report(`Write a further snapshot on ${cells}`, snapshot, 's');
