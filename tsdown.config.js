import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    pdf: 'src/pdf-tools/index.ts',
    cli: 'src/cli/main.ts',
    worker: 'src/core/workers/tasks.ts',
  },
  platform: 'node',
  target: 'node20.19',
  fixedExtension: false,
  dts: { oxc: true },
  report: false,
  logLevel: 'warn',
});
