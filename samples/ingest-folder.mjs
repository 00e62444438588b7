// Prints a folder's documents as chunks for a search index: node samples/ingest-folder.mjs inbox/
import { chunk, openBatch } from 'refolio';

for await (const item of openBatch(process.argv[2], { parse: { images: false } })) {
  if (item.status === 'failed') {
    console.error(`Skipped ${item.error.message}`);
    continue;
  }
  for (const { id, title, headings, pages, text } of chunk(item.document, {
    maxSize: 1000,
    complexTables: 'compact',
  })) {
    console.log(JSON.stringify({ id, file: item.input, title, headings, pages, text }));
  }
}
