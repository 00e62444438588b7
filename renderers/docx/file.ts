import type { Groundwork } from '../../src/layout/word-processor/groundwork.js';
import type { StyleSheet } from '../../src/layout/word-processor/styles.js';
import type { PackageWriter, Part } from '../../src/office/package/write.js';
import type { PropertyWriter } from './properties.js';

/** What all parts of one file share. */
export interface DocxFile extends Groundwork {
  office: PackageWriter;
  /** The part that is being written, which its links and pictures are related to. */
  part: Part;
  looks: PropertyWriter;
  styles: StyleSheet;
  /** Pictures and shapes are numbered throughout the file. */
  drawingCount: number;
}

export function writeInPart(file: DocxFile, part: Part, write: () => string): string {
  const outer = file.part;
  file.part = part;
  const xml = write();
  file.part = outer;
  return xml;
}
