import 'fake-indexeddb/auto';
import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { saveNow, startAutosave, useKeeping } from '../../src/app/storage/autosave.ts';
import { deleteProject, listProjects, loadProject, storeProject } from '../../src/app/storage/database.ts';
import { beginStep, redo, startHistory, undo, useHistory } from '../../src/app/storage/history.ts';
import { changeProject, changeSettings, openProject, useProject } from '../../src/app/store.ts';
import { newProject } from '../../src/project/project.ts';

const source = (text) => ({ name: 'data.csv', bytes: new TextEncoder().encode(text) });
const current = () => useProject.getState().project;
const keptId = () => useKeeping.getState().current.receipt.id;
const kept = async (id = keptId()) => (await loadProject(id)).project;
const namesLike = async (start) =>
  (await listProjects())
    .map(({ work }) => work.name)
    .filter((name) => name.startsWith(start))
    .sort();

async function opened(name) {
  openProject(newProject(name, [source(name)]));
  await saveNow();
}

function failWrites(store) {
  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (...args) {
    if (this.name === store) throw new DOMException('No room.', 'QuotaExceededError');
    return put.apply(this, args);
  });
}

beforeAll(() => {
  startAutosave();
  startHistory();
});
afterEach(() => vi.restoreAllMocks());

test('a drag ends on its last value, and does not write the data or the map again', async () => {
  await opened('Drag');
  changeProject({ map: { fileName: 'map.json', text: '{}', property: 'name' } });
  await saveNow();
  const put = vi.spyOn(IDBObjectStore.prototype, 'put');
  for (let k = 1; k <= 50; k++) changeSettings({ marginalElasticity: k });
  await saveNow();
  expect(put.mock.contexts.map(({ name }) => name)).not.toContain('bulk');
  expect(await kept()).toEqual(current());
});

test('a change just before another project opens is kept, and the same project is not kept twice', async () => {
  await opened('First');
  const first = keptId();
  changeSettings({ land: 'at-most' });
  await opened('Second');
  await opened('Second');
  expect((await kept(first)).settings.land).toBe('at-most');
  expect(await namesLike('Second')).toEqual(['Second']);
  openProject(newProject('Second', [source('Other!')]));
  await saveNow();
  expect(await namesLike('Second')).toEqual(['Second', 'Second']);
});

test('work that another tab has changed goes on as a copy', async () => {
  await opened('Shared');
  const other = await loadProject(keptId());
  await storeProject({ ...other.project, synthetic: true }, other.receipt);
  changeSettings({ land: 'at-most' });
  await saveNow();
  expect(await namesLike('Shared')).toEqual(['Shared', 'Shared (copy)']);
  expect(await kept()).toEqual(current());
  expect(await kept(other.receipt.id)).toMatchObject({ synthetic: true, settings: { land: 'fully-used' } });
});

test('work that another tab has deleted is written again whole', async () => {
  await opened('Deleted');
  await deleteProject(keptId());
  changeSettings({ land: 'at-most' });
  await saveNow();
  expect(await kept()).toEqual(current());
});

test('a full store keeps the last good state, and the work waits in memory until there is room', async () => {
  await opened('Full');
  const [id, before] = [keptId(), current()];
  failWrites('projects');
  changeProject({ sources: [source('larger')] });
  const after = current();
  await opened('Next');
  expect(useKeeping.getState()).toMatchObject({
    trouble: 'full',
    unsaved: [{ project: after }, { project: current() }],
  });
  expect(await kept(id)).toEqual(before);
  vi.restoreAllMocks();
  await saveNow();
  expect(useKeeping.getState().trouble).toBeNull();
  expect(await kept(id)).toEqual(after);
});

test('undo goes back by steps, keeps the name, and ends at the opening of the project', async () => {
  await opened('History');
  changeSettings({ base: { from: 2000, to: 2000 } });
  const start = current();
  beginStep();
  for (const marginalElasticity of [2, 3, 4]) changeSettings({ marginalElasticity });
  beginStep();
  changeProject({ name: 'Renamed' });
  changeProject({ mapping: { decimal: ',' } });
  expect(useHistory.getState().past).toHaveLength(2);
  for (let k = 0; k < 3; k++) undo();
  expect(current()).toEqual({ ...start, name: 'Renamed' });
  redo();
  expect(current()).toMatchObject({ mapping: {}, settings: { marginalElasticity: 4 } });
  beginStep();
  changeSettings({ land: 'at-most' });
  expect(useHistory.getState().future).toEqual([]);
});
