import type { Groundwork } from '../../src/layout/word-processor/groundwork.js';
import type { Looks } from '../../src/layout/word-processor/looks.js';
import type { StyleSheet } from '../../src/layout/word-processor/styles.js';
import type { OpenDocumentWriter } from '../../src/office/opendocument/write/package.js';
import type { StyleProperties } from '../../src/office/opendocument/write/properties.js';
import type { AutomaticStyles } from '../../src/office/opendocument/write/styles.js';

/** What all parts of one file share. */
export interface OdtFile extends Groundwork {
  office: OpenDocumentWriter;
  looks: Looks;
  properties: StyleProperties;
  styles: StyleSheet;
  /** Those of the part that is being written. Headers and footers lie in another than the body. */
  automatic: AutomaticStyles;
  /** How many tables, frames and the like there are, by what their names start with. */
  counts: Map<string, number>;
}

/** Tables, frames and sections each need a name of their own. */
export function nextName({ counts }: OdtFile, stem: string): string {
  const count = (counts.get(stem) ?? 0) + 1;
  counts.set(stem, count);
  return `${stem}${count}`;
}
