import { escapeXml } from './xml-escape.js';

/** One snapshot of a series. */
export interface PvdEntry {
  readonly time: number;
  /** The path of its VTU file, relative to the PVD file. */
  readonly file: string;
}

/** The PVD file that lets ParaView open snapshots as a series in time. */
export function formatPvd(entries: readonly PvdEntry[]): string {
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="Collection" version="0.1">',
    '  <Collection>',
    ...entries.map(
      ({ time, file }) => `    <DataSet timestep="${time}" part="0" file="${escapeXml(file)}"/>`,
    ),
    '  </Collection>',
    '</VTKFile>',
    '',
  ].join('\n');
}
