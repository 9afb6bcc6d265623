import { defineConfig } from 'vite';

/** The command line and the importable engine. */
export default defineConfig({
  publicDir: false,
  // Its many small files would take a third of the command's start.
  ssr: { noExternal: ['zod'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: { input: { pmp: 'src/cli/main.ts', index: 'src/index.ts' } },
  },
});
