import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
// Playwright drives only its own build of Firefox.
import puppeteer from 'puppeteer-core';
import { CLEAN } from '../data/support.ts';
import { PAGE_URL } from './support/address.ts';

const onPath = ['firefox', 'firefox-esr'].flatMap((name) =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
);
const executablePath = [
  process.env.FIREFOX_PATH ?? '',
  ...onPath,
  '/Applications/Firefox.app/Contents/MacOS/firefox',
].find(existsSync);

async function elasticitiesAt(page, address) {
  await page.goto(address);
  await page.waitForFunction(() => document.querySelector('main h1') && document.querySelector('.context'));
  await page.evaluate((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'farms.csv'));
    const input = document.querySelector('input[type=file]') as HTMLInputElement;
    input.files = transfer.files;
    input.dispatchEvent(new Event('change', { bubbles: true }));
  }, CLEAN);
  await page.waitForFunction(() => document.querySelector('.context strong')?.textContent === 'farms');
  await page.evaluate(() => (location.hash = '#/elasticities'));
  const table = await page.waitForSelector('table[aria-label^="Elasticities: ME-PMP"]');
  return table.evaluate(({ rows }) =>
    [...rows].slice(1).map(({ cells }) => [...cells].map((cell) => cell.textContent)),
  );
}

test('in Firefox, the served page and the one file read a table and give the same elasticities', async () => {
  test.skip(!executablePath, 'Firefox is not installed.');
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    extraPrefsFirefox: { 'network.dns.disabled': true },
  });
  try {
    const served = await elasticitiesAt(await browser.newPage(), PAGE_URL);
    expect(served.map(([crop]) => crop)).toEqual(['wheat', 'barley']);
    expect(Number(served[0][1])).toBeGreaterThan(0);
    expect(
      await elasticitiesAt(await browser.newPage(), pathToFileURL(resolve('dist/pmp-workbench.html')).href),
    ).toEqual(served);
  } finally {
    await browser.close();
  }
});
