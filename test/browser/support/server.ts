import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { preview } from 'vite';
import { PAGE_FOLDER, PAGE_PATH, PAGE_PORT } from './address.ts';

/** Serves a built page as a static host would: files only, and no headers of ours. Port 0 takes any free one. */
export async function serveFolder(folder: string, port: number): Promise<{ url: string; stop(): Promise<void> }> {
  if (!existsSync(resolve(folder, 'index.html'))) {
    throw new Error(`There is no built page in ${folder}. Run "npm run build" first.`);
  }
  const server = await preview({
    configFile: false,
    appType: 'mpa',
    base: PAGE_PATH,
    logLevel: 'error',
    build: { outDir: resolve(folder) },
    preview: { host: '127.0.0.1', port, strictPort: true },
  });
  return { url: server.resolvedUrls!.local[0], stop: () => server.close() };
}

/** Playwright's global setup, which returns its teardown. */
export default async function servePage(): Promise<() => Promise<void>> {
  return (await serveFolder(PAGE_FOLDER, PAGE_PORT)).stop;
}
