import type { Project } from '../../project/project.ts';
import { type Receipt, listProjects, loadProject, setLastProjectId } from './database.ts';

/** Comparing more would hold up the page. */
const MOST_BYTES = 2e6;

/** A kept project that equals this one, so that opening an example or a project file twice does not keep it twice. */
export async function findUnchangedCopy({ sources, map, ...work }: Project): Promise<Receipt | null> {
  if (map || sources.reduce((sum, { bytes }) => sum + bytes.length, 0) > MOST_BYTES) return null;
  const outline = (held: Pick<Project, 'name'>, files: { name: string }[]): string =>
    JSON.stringify([Object.entries(held).sort(), files.map(({ name }) => name)]);
  const wanted = outline(work, sources);
  for (const record of await listProjects()) {
    if (record.map || outline(record.work, record.sources) !== wanted) continue;
    const kept = await loadProject(record.id).catch(() => null);
    const same = kept?.project.sources.every(
      ({ bytes }, k) =>
        bytes.length === sources[k].bytes.length && bytes.every((byte, b) => byte === sources[k].bytes[b]),
    );
    if (!kept || !same) continue;
    await setLastProjectId(record.id);
    return { ...kept.receipt, keys: new Map(sources.map(({ bytes }, k) => [bytes, record.sources[k].key])) };
  }
  return null;
}
