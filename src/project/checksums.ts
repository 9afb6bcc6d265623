import type { Project } from './project.ts';

/** The SHA-256 of each file. A page that is served over plain http has no means to compute them. */
export async function checksumsOf({ sources }: Pick<Project, 'sources'>): Promise<string[] | undefined> {
  if (!crypto.subtle) return undefined;
  const digests = await Promise.all(
    sources.map(({ bytes }) => crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>)),
  );
  return digests.map((digest) =>
    Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join(''),
  );
}
