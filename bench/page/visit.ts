import { basename, extname } from 'node:path';
import type { Browser, Page } from '@playwright/test';
import { WATCH_REPAINTS, repaintCount, repaintTime } from './probes.ts';

const PATIENCE_MS = 600_000;
const SLIDER = 'input[aria-label="Own slope: centre"]';

/** The workbench in a fresh profile, as a new user gets it. It is driven by CSS selectors, which cost the page least. */
export class Visit {
  private constructor(
    readonly page: Page,
    /** Those fetched so far, as paths in the page's folder. */ readonly scripts: Set<string>,
  ) {}

  static async start(browser: Browser, url: string): Promise<Visit> {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.addInitScript(WATCH_REPAINTS);
    // A new profile keeps the browser itself busy for a moment.
    await page.waitForTimeout(1500);
    const scripts = new Set<string>();
    page.on('request', (request) => request.url().endsWith('.js') && scripts.add(request.url().slice(url.length)));
    await page.goto(url);
    await page.waitForFunction(() => document.querySelector('[data-series]'));
    return new Visit(page, scripts);
  }

  async settle(): Promise<void> {
    await this.page.waitForFunction(
      () => document.querySelector('main h1') && !document.querySelector('[aria-busy="true"]'),
      null,
      { polling: 50 },
    );
  }

  async show(section: string): Promise<void> {
    await this.page.evaluate((hash) => void (location.hash = hash), `#/${section}`);
    await this.page.waitForFunction((hash) => document.querySelector(`[aria-current][href="${hash}"]`), `#/${section}`);
    await this.settle();
  }

  /** Picks the file on the sample's first view, and waits until it is the open project. */
  async upload(path: string): Promise<void> {
    await this.page.setInputFiles('.welcome input[type="file"]', path);
    const name = basename(path, extname(path));
    await this.page.waitForFunction((name) => document.querySelector('.context strong')?.textContent === name, name, {
      polling: 50,
    });
  }

  /** From each key press on a slider to the painted chart, in ms. No value is one that the engine still holds. */
  async sliderLatencies(slider = SLIDER): Promise<number[]> {
    const { page } = this;
    await page.focus(slider);
    const latencies: number[] = [];
    for (const key of ['ArrowLeft', 'ArrowRight']) {
      for (let move = 0; move < 18; move++) {
        const count = await repaintCount(page);
        await page.keyboard.press(key);
        const latency = (await repaintTime(page, count)) - (await page.evaluate<number>('keyTime'));
        if (move >= 4) latencies.push(latency);
        await page.waitForTimeout(60);
      }
    }
    return latencies;
  }

  /** Two seconds of the mouse on the slider's thumb, there and back. */
  async drag(): Promise<void> {
    const { mouse } = this.page;
    const { x, y, width, height } = (await this.page.locator(SLIDER).boundingBox())!;
    await mouse.move(x + 0.76 * width, y + height / 2);
    await mouse.down();
    for (let step = 1; step <= 100; step++) {
      await mouse.move(x + (0.76 - 0.15 * Math.sin((step / 50) * Math.PI)) * width, y + height / 2);
      await this.page.waitForTimeout(10);
    }
    await mouse.up();
    await this.settle();
  }
}
