// The built command, run as a user runs it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const COMMAND = fileURLToPath(new URL('../../bin/refolio.js', import.meta.url));

export function refolio(args, { cwd = ROOT, input = '' } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd,
    input,
    maxBuffer: 2 ** 28,
  });
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** Starts a program that is killed when the test ends. `said` waits for a pattern in its output. */
export function start(program, args, options = {}) {
  const child = spawn(program, args, { cwd: ROOT, ...options });
  const exit = once(child, 'close').then(([code]) => code);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data) => {
      output += data;
    });
  }
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exit;
  });
  const said = (pattern) =>
    eventually(
      () => pattern.exec(output),
      () => `${pattern} in: ${output}`,
    );
  return { child, exit, said, output: () => output };
}

export const startRefolio = (args, options?) => start(process.execPath, [COMMAND, ...args], options);

export async function startServer(args = [], options?) {
  const server = startRefolio(['serve', '--port', '0', ...args], options);
  const [url] = await server.said(/http:\/\/\S+(?=\n)/);
  return { ...server, url };
}

/** Polls until `look` gives something. */
export async function eventually(look, describe = () => String(look)) {
  for (let tries = 0; tries < 5000; tries++) {
    const found = await look();
    if (found) return found;
    await new Promise((resume) => setTimeout(resume, 20));
  }
  throw new Error(`Gave up waiting for ${describe()}`);
}
