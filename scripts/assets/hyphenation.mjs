// The patterns that src/text/hyphenation.ts reads. Only those under a permissive licence are listed, and their notices
// are in licences/hyphenation-patterns.txt.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const files = new Set(Object.values(require('../../src/text/hyphenation-languages.json')));

/** As JSON they take half the room, and are read without running any code. */
const toJson = (path) => JSON.stringify(require(path));

export default [...files].map((file) => [`hyphen/patterns/${file}.js`, `hyphenation/${file}.json`, toJson]);
