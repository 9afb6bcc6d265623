import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inputError } from '../data/findings.ts';
import { readArguments, usageError } from './arguments.ts';
import { print, tell } from './output.ts';
import { HOST, createPageServer, listen } from './pageServer.ts';

const DEFAULT_PORT = 4173;
/** A browser keeps projects by port, so the next ports are tried in order, and none at random. */
const PORTS_TO_TRY = 20;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw usageError(`--port is "${text}", but must be a whole number from 0 to 65535.`);
}

/** `program` is the built command, which has the page beside its own folder. */
export async function serve(args: string[], program: string): Promise<number> {
  const { files, options } = readArguments('serve', args, { port: 'string' });
  if (files.length > 0) throw usageError(`"pmp serve" takes no file. Open ${files[0]} in the page.`);
  const ports = options.port
    ? [parsePort(options.port)]
    : Array.from({ length: PORTS_TO_TRY }, (_, k) => DEFAULT_PORT + k);
  const folder = join(dirname(program), '..', 'page');
  if (!existsSync(join(folder, 'index.html')))
    throw inputError('no-page', 'The page is not built. Run "npm run build".');

  const port = await listen(await createPageServer(folder), ports);
  if (!options.port && port !== DEFAULT_PORT) {
    tell(
      `Note: port ${DEFAULT_PORT} is in use. The browser keeps projects by port, so those kept there will not show here.`,
    );
  }
  print(`PMP Workbench is at http://${HOST}:${port}/\nPress Ctrl+C to stop.`);
  return 0;
}
