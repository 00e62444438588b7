// Converts one file: node samples/convert-file.mjs samples/report.md out/report.pdf
import { convertFile, RefolioError } from 'refolio';

const [input, output] = process.argv.slice(2);

try {
  const { warnings } = await convertFile(input, output);
  for (const { code, message } of warnings) console.warn(`${code}: ${message}`);
  console.log(`Wrote ${output}`);
} catch (error) {
  if (!(error instanceof RefolioError)) throw error;
  console.error(`${error.code}: ${error.message}`);
  process.exitCode = 1;
}
