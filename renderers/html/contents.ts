import { attribute, escapeHtml } from '../../src/codecs/html-markup.js';
import type { Block } from '../../src/model/document.js';
import { type HeadingEntry, titleLength } from '../../src/model/headings.js';

/** Nested lists of links. A heading goes under the nearest one before it that has a lower level. */
export function writeContents(entries: HeadingEntry[], firstBlocks: Block[]): string {
  const title = titleLength(firstBlocks) > 0 ? firstBlocks[0] : undefined;
  const levels: number[] = [];
  let html = '';
  for (const { heading, id, text } of entries.filter((entry) => entry.heading !== title)) {
    while (levels.length > 1 && heading.level <= levels[levels.length - 2]) {
      levels.pop();
      html += '</li>\n</ul>';
    }
    const isDeeper = heading.level > (levels.at(-1) ?? 0);
    if (!isDeeper) levels.pop();
    levels.push(heading.level);
    html += `${isDeeper ? '\n<ul>' : '</li>'}\n<li><a${attribute('href', `#${id}`)}>${escapeHtml(text)}</a>`;
  }
  return html && `<nav role="doc-toc" aria-label="Contents">${html}${'</li>\n</ul>'.repeat(levels.length)}\n</nav>\n`;
}
