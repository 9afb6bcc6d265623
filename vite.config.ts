import react from '@vitejs/plugin-react';
import { type Plugin, defineConfig } from 'vite';

/** Nothing but the page's own files. Blobs are the pictures that it makes of its charts. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self' blob: data:",
  "connect-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page itself, so that it holds on any static host. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}" />`,
    ),
};

export default defineConfig({
  // Relative addresses let the built page work from any sub-path.
  base: './',
  plugins: [react(), contentSecurityPolicy],
  worker: {
    format: 'es',
    rolldownOptions: {
      // glpk.js imports it only when it runs in Node.
      external: ['module'],
      // No chunk may import a worker's entry file: a browser that ran it a second time would answer every request twice.
      output: {
        codeSplitting: { groups: [{ name: 'core', tags: ['$initial'], test: (id) => !/workers.\w+\.ts$/.test(id) }] },
      },
    },
  },
  optimizeDeps: { include: ['glpk.js/node'] },
  build: {
    outDir: 'dist/page',
    // What every screen needs is one file, not a dozen small ones that queue ahead of the workers.
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [{ name: 'kit', test: /src.(app.(styles|ui|engine|methods|priors)\b|examples.index)/ }],
        },
      },
    },
  },
});
