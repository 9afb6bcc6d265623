import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { createPageServer, listen } from '../../src/cli/pageServer.ts';
import { PROGRAM, file, folder, pmp } from './support.ts';

/** Not `fetch`, which would tidy the path before it is sent. */
async function ask(port, path, method = 'GET') {
  const [response] = await once(request({ host: '127.0.0.1', port, path, method, agent: false }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

function started(server, ports = [0]) {
  onTestFinished(() => void server.close());
  return listen(server, ports);
}

test('gives out the page’s files and nothing else', async () => {
  mkdirSync(join(folder, 'page/assets'), { recursive: true });
  file('page/index.html', 'the page');
  file('page/assets/main é.js', 'the script');
  symlinkSync(join(folder, file('private.txt', 'not the page')), join(folder, 'page/link.txt'));
  const server = await createPageServer(join(folder, 'page'));
  const port = await started(server);
  expect(server.address().address).toBe('127.0.0.1');
  expect(await ask(port, '/?a=b')).toMatchObject({ status: 200, body: 'the page' });
  expect((await ask(port, '/assets/main%20%C3%A9.js')).headers['content-type']).toMatch(/^text\/javascript/);
  for (const path of [
    '/../private.txt',
    '/%2e%2e/private.txt',
    '/..%5cprivate.txt',
    '/link.txt',
    '/assets/',
    '/%',
    '/%00',
  ]) {
    expect((await ask(port, path)).status, path).toBe(404);
  }
  expect((await ask(port, '/', 'POST')).status).toBe(405);
});

test('moves on from a port that is taken, unless it was asked for', async () => {
  const taken = await started(createServer());
  expect(await started(createServer(), [taken, 0])).not.toBe(taken);
  expect(pmp('serve', '--port', String(taken))).toMatchObject({ status: 2, stderr: expect.stringContaining('in use') });
});

test('the command serves the built page under a strict policy', async () => {
  const child = spawn(process.execPath, [PROGRAM, 'serve', '--port', '0'], { cwd: folder });
  onTestFinished(() => void child.kill());
  const [said] = await Promise.race([once(child.stdout, 'data'), once(child.stderr, 'data')]);
  expect(String(said)).toContain('http://127.0.0.1:');
  const port = /:(\d+)\//.exec(said)[1];
  const { body, headers } = await ask(port, '/');
  expect(body).toContain('PMP Workbench');
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'/);
  expect(headers['content-security-policy']).not.toMatch(/'unsafe-/);
  expect((await ask(port, '/package.json')).status).toBe(404);
});
