// Converts one file, and prints the process's peak memory.
import { convertFile } from '../../dist/index.js';
import { peakMegabytes } from '../measure.mjs';

await convertFile(process.argv[2], process.argv[3]);
console.log(peakMegabytes());
