import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let the built page work from any sub-path.
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  optimizeDeps: { include: ['glpk.js/node'] },
  build: { outDir: 'dist/page' },
});
