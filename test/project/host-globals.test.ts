// refolio runs inside other people's programs, whose built-ins are theirs.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';

const program = fileURLToPath(new URL('../helpers/watch-globals.mjs', import.meta.url));
const { stdout, stderr } = spawnSync(process.execPath, [program], { encoding: 'utf8', timeout: 100_000 });

describe('a program that writes, reads, draws and changes PDFs', () => {
  it('has every built-in as it was', () => {
    expect(stderr).toBe('');
    expect(JSON.parse(stdout).changed).toEqual([]);
  });

  it('never finds console.warn or TextDecoder replaced while its own code runs', () => {
    expect(JSON.parse(stdout)).toMatchObject({ sawPatch: false, text: expect.stringContaining('High water') });
  });
});
