// The report in the forms that the PDF writers take, with like fonts, sizes and margins.
import { fileURLToPath } from 'node:url';
import { NodeCompiler } from '@myriaddreamin/typst-ts-node-compiler';
import pdfmake from 'pdfmake';
import { LINK } from './inputs.mjs';

const FONTS = fileURLToPath(new URL('../node_modules/@expo-google-fonts/carlito', import.meta.url));
const face = (name) => `${FONTS}/${name}/Carlito_${name}.ttf`;

function typstOf(blocks) {
  const marks = {
    bold: (text) => `*${text}*`,
    italic: (text) => `_${text}_`,
    link: (text) => `#link("${LINK}")[${text}];`,
  };
  const cells = (row) => row.map((cell) => `[${cell}]`).join(', ');
  const writers = {
    heading: ({ level, text }) => `${'='.repeat(level)} ${text}`,
    paragraph: ({ spans }) => spans.map(({ text, mark }) => marks[mark]?.(text) ?? text).join(''),
    list: ({ items }) => items.map((item) => `- ${item}`).join('\n'),
    table: ({ rows: [head, ...body] }) => `#table(columns: 4, table.header(${cells(head)}), ${cells(body.flat())})`,
  };
  const setUp = '#set page(paper: "a4", margin: 68pt)\n#set text(font: "Carlito", size: 11pt)';
  return [setUp, ...blocks.map((block) => writers[block.type](block))].join('\n\n');
}

export function typstJob(blocks) {
  const compiler = NodeCompiler.create({ fontArgs: [{ fontPaths: [FONTS] }] });
  const mainFileContent = typstOf(blocks);
  return () => {
    // Typst remembers the layout of a source that it has seen, and a backend's documents differ each time.
    compiler.evictCache(0);
    return compiler.pdf({ mainFileContent });
  };
}

export function pdfmakeJob(blocks) {
  const faces = { normal: '400Regular', bold: '700Bold', italics: '400Regular_Italic', bolditalics: '700Bold_Italic' };
  pdfmake.setFonts({ Carlito: Object.fromEntries(Object.entries(faces).map(([style, name]) => [style, face(name)])) });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => path.startsWith(FONTS));
  const marks = { bold: { bold: true }, italic: { italics: true }, link: { link: LINK } };
  const margin = [0, 0, 0, 8];
  const writers = {
    heading: ({ level, text }) => ({ text, bold: true, fontSize: 24 - 4 * level, margin }),
    paragraph: ({ spans }) => ({ text: spans.map(({ text, mark }) => ({ text, ...marks[mark] })), margin }),
    list: ({ items }) => ({ ul: [...items], margin }),
    table: ({ rows }) => ({ table: { headerRows: 1, body: structuredClone(rows) }, margin }),
  };
  return () => {
    // pdfmake writes into its input, so each run needs a new one.
    const content = blocks.map((block) => writers[block.type](block));
    return pdfmake.createPdf({ content, pageMargins: 68, defaultStyle: { font: 'Carlito', fontSize: 11 } }).getBuffer();
  };
}
