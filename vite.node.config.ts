import { defineConfig } from 'vite';

/** The command line and the importable engine. */
export default defineConfig({
  publicDir: false,
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: { input: { pmp: 'src/cli/main.ts', index: 'src/index.ts' } },
  },
});
