import { fileURLToPath } from 'node:url';
import { processPdf } from '@firecrawl/pdf-inspector';
import { convert } from '../../dist/index.js';
import { markdownOf, report, reportMarkdown } from '../inputs.mjs';
import { addRatio, compare, eachOf, race, realFiles } from '../measure.mjs';
import { pdfmakeJob, typstJob } from '../peers.mjs';

const PDFJS = fileURLToPath(new URL('../../node_modules/pdfjs-dist/', import.meta.url));

const toPdf = (markdown) => () => convert(markdown, { from: 'md', to: 'pdf' });
const toMarkdown = (bytes) => convert(bytes, { to: 'md', parse: { images: false } });

async function writing() {
  const [short, long] = [report(2), report(80)];
  await compare('Markdown to PDF, 2 pages', toPdf(markdownOf(short)), 'Typst', typstJob(short), { faster: 1 });
  const [ours, typst, pdfmake] = await race(toPdf(markdownOf(long)), typstJob(long), pdfmakeJob(long));
  addRatio('Markdown to PDF, 80 pages', ours, 'Typst', typst, { faster: 2 });
  addRatio('Markdown to PDF, 80 pages', ours, 'pdfmake', pdfmake, { faster: 5 });
}

async function pdfJsAlone(bytes) {
  const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
  const folders = { cMapUrl: `${PDFJS}cmaps/`, standardFontDataUrl: `${PDFJS}standard_fonts/` };
  const task = getDocument({
    data: new Uint8Array(bytes),
    verbosity: 0,
    isEvalSupported: false,
    maxImageSize: 0,
    ...folders,
  });
  const document = await task.promise;
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    await Promise.all([page.getTextContent(), page.getOperatorList()]);
    page.cleanup();
  }
  await task.destroy();
}

async function reading(job, files) {
  const [ours, pdfJs, inspector] = await race(
    ...[toMarkdown, pdfJsAlone, processPdf].map((work) => eachOf(files, work)),
  );
  addRatio(job, ours, 'pdf.js alone', pdfJs, { within: 1.3 });
  addRatio(job, ours, 'pdf-inspector', inspector);
}

await writing();
const untagged = await convert(reportMarkdown(80), { from: 'md', to: 'pdf', render: { tagged: false } });
// refolio loads pdf.js first, so that both run without the slow stand-ins that pdf.js would put in place.
await toMarkdown(untagged.bytes);
await reading('PDF to Markdown, 80 pages', [Buffer.from(untagged.bytes)]);
const real = await realFiles('pdf', toMarkdown, pdfJsAlone, processPdf);
if (real.length > 0) await reading(`PDF to Markdown, ${real.length} real files`, real);
