// Against the JavaScript libraries that people use for these jobs today.
import htmlToDocx from 'html-to-docx';
import mammoth from 'mammoth';
import Turndown from 'turndown';
import { gfm } from 'turndown-plugin-gfm';
import { convert } from '../../dist/index.js';
import { reportMarkdown } from '../inputs.mjs';
import { compare } from '../measure.mjs';

const markdown = reportMarkdown(80);
const html = (await convert(markdown, { from: 'md', to: 'html', render: { fragment: true } })).text();
const docx = Buffer.from((await convert(markdown, { from: 'md', to: 'docx' })).bytes);
const turndown = new Turndown().use(gfm);

await compare(
  'DOCX to Markdown, 80 pages',
  () => convert(docx, { to: 'md' }),
  'mammoth',
  () => mammoth.convertToMarkdown({ buffer: docx }),
  { faster: 5 },
);
await compare(
  'HTML to Markdown, 80 pages',
  () => convert(html, { from: 'html', to: 'md' }),
  'turndown',
  () => turndown.turndown(html),
  { faster: 2 },
);
await compare(
  'Markdown to DOCX, 80 pages',
  () => convert(markdown, { from: 'md', to: 'docx' }),
  'html-to-docx',
  () => htmlToDocx(html),
  { faster: 10 },
);
