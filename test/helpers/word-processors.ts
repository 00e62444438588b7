// Reads a written ODT or RTF back without refolio, and proves the file whole on the way.
import { strFromU8, unzipSync } from 'fflate';
import { render, renderToString } from 'refolio';
import { expect } from 'vitest';
import { treeOf } from './office-files.js';

const STYLE_REFERENCE = / (?:text|table|draw|style):(?:[a-z-]*style|master-page|page-layout)-name="([^"]*)"/g;

export async function writtenOdt(document, options = {}) {
  const codes = [];
  const bytes = await render(document, 'odt', { render: options, onWarning: ({ code }) => codes.push(code) });
  const files = unzipSync(bytes);
  const xml = (name) => strFromU8(files[name]);
  const names = Object.keys(files);
  const parts = Object.fromEntries(
    names.filter((name) => name.endsWith('.xml')).map((name) => [name, treeOf(xml(name))]),
  );
  const listed = parts['META-INF/manifest.xml'].values('manifest:file-entry', 'manifest:full-path');
  expect(listed.filter((path) => !path.endsWith('/')).sort()).toEqual(names.slice(2).sort());
  const both = xml('content.xml') + xml('styles.xml');
  const defined = new Set(Array.from(both.matchAll(/ style:name="([^"]*)"/g), ([, name]) => name));
  expect(Array.from(both.matchAll(STYLE_REFERENCE), ([, name]) => name).filter((name) => !defined.has(name))).toEqual(
    [],
  );
  const [content, styles] = [parts['content.xml'], parts['styles.xml']];
  /** The style that an element names. */
  const styleOf = ({ attributes }) => {
    const name = attributes['text:style-name'] ?? attributes['table:style-name'] ?? attributes['draw:style-name'];
    const all = [content, styles].flatMap((part) => [...part.all('style:style'), ...part.all('text:list-style')]);
    return all.find((style) => style.attributes['style:name'] === name);
  };
  return { bytes, files, xml, parts, content, styles, styleOf, codes };
}

export async function writtenRtf(document, options = {}) {
  const codes = [];
  const rtf = await renderToString(document, 'rtf', { render: options, onWarning: ({ code }) => codes.push(code) });
  expect(rtf).toMatch(/^\{\\rtf1[\n -~]*$/);
  const braces = rtf.replace(/\\[\\{}]/g, '').match(/[{}]/g);
  let depth = 0;
  const end = braces.findIndex((brace) => {
    depth += brace === '{' ? 1 : -1;
    return depth === 0;
  });
  expect(end).toBe(braces.length - 1);
  expect(rtf).not.toMatch(/\\[a-z]+(?:NaN|undefined|Infinity|-?\d+\.\d+\\)/);
  return { rtf, codes };
}
