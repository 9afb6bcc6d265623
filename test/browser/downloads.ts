import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';

/** Clicks a button, and gives the file that it downloads. */
export async function downloaded(page: Page, button: string | RegExp) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: button }).click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}
