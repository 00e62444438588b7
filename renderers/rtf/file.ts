import type { Groundwork } from '../../src/layout/word-processor/groundwork.js';
import type { StyleSheet } from '../../src/layout/word-processor/styles.js';
import type { RtfLooks } from './looks.js';

/** What all parts of one file share. */
export interface RtfFile extends Groundwork {
  looks: RtfLooks;
  styles: StyleSheet;
  shapeCount: number;
  /** Of the section that is being written. */
  topMargin: number;
  /** Of the pictures so far. Each is written out wherever it shows. */
  pictureBytes: number;
}
