import { fetchCopy } from './copy.ts';

function link(rel: string, href: string): Promise<unknown> {
  const element = Object.assign(document.createElement('link'), { rel, href, crossOrigin: '' });
  const isThere = [...document.querySelectorAll('link')].some((other) => other.href === element.href);
  return new Promise((settle) => {
    if (isThere) return settle(null);
    element.onload = element.onerror = settle;
    document.head.append(element);
  });
}

/** Fetches all that the page may need later, without running it. Afterwards the server may go. */
export async function prefetchTheRest(): Promise<void> {
  const files = document.querySelector<HTMLMetaElement>('meta[name="later-files"]')?.content.split(' ');
  if (!files) return;
  const loads = files.map((file) => link(file.endsWith('.css') ? 'stylesheet' : 'modulepreload', file));
  const [copy] = await Promise.all([fetchCopy(), ...loads]);
  if (copy) document.documentElement.dataset.offline = 'ready';
}
