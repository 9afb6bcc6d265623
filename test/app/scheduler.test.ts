import { describe, expect, test, vi } from 'vitest';
import { createScheduler } from '../../src/app/engine/scheduler.ts';

const tick = () => new Promise((resolve) => setTimeout(resolve));
const [TABLE, OTHER_TABLE] = [{}, {}];

/** A scheduler over workers that answer only when told to. */
function bench() {
  const workers = [];
  const asked = [];
  const scheduler = createScheduler(() => {
    const open = [];
    const worker = {
      ended: false,
      ask: (table, question, onProgress) =>
        worker.ended
          ? Promise.resolve({ status: 'cancelled' })
          : new Promise((reply) => {
              open.push(reply);
              asked.push({ ...question, table, reply, onProgress });
            }),
      end() {
        worker.ended = true;
        open.forEach((reply) => reply({ status: 'cancelled' }));
      },
    };
    workers.push(worker);
    return worker;
  });
  const want = async (slot, args, table = TABLE) => {
    slot.outcome ??= {};
    slot.onChange ??= vi.fn();
    scheduler.want(Object.assign(slot, { wanted: { table, query: 'q', args } }));
    await tick();
    return slot;
  };
  const answer = async (k, reply = { status: 'done', value: `for ${asked[k].args}`, stamp: `s${k}` }) => {
    asked[k].reply(reply);
    await tick();
  };
  return { scheduler, workers, asked, want, answer };
}

describe('the scheduler', () => {
  test('skips the values in between and ends on the last', async () => {
    const { asked, want, answer } = bench();
    const slot = await want({}, 1);
    for (const value of [2, 3, 4]) await want(slot, value);
    await answer(0);
    expect(slot.outcome.shown).toMatchObject({ value: 'for 1', request: { args: 1 } });
    await answer(1);
    expect(asked.map(({ args }) => args)).toEqual([1, 4]);
    expect(slot.outcome.shown.value).toBe('for 4');
  });

  test('asks again when a slider returns to the shown value while another is under way', async () => {
    const { want, answer } = bench();
    const slot = await want({}, 1);
    await answer(0);
    await want(slot, 2);
    await want(slot, 1);
    await answer(1);
    await answer(2);
    expect(slot.outcome.shown.value).toBe('for 1');
  });

  test('publishes a result while a slower one of the same round is under way', async () => {
    const { want, answer } = bench();
    const [quick, slow] = await Promise.all([want({}, 'quick'), want({}, 'slow')]);
    await answer(0);
    await vi.waitFor(() => expect(quick.onChange).toHaveBeenCalled());
    expect(slow.outcome.shown).toBeUndefined();
  });

  test('does not work for a view that has been closed', async () => {
    const { scheduler, asked, want, answer } = bench();
    const [, closed] = await Promise.all([want({}, 'open'), want({}, 'closed')]);
    scheduler.release(closed);
    await answer(0);
    expect(asked.map(({ args }) => args)).toEqual(['open']);
  });

  test('keeps the object when the engine says that it is unchanged', async () => {
    const { asked, want, answer } = bench();
    const slot = await want({}, 1);
    const value = {};
    await answer(0, { status: 'done', value, stamp: 'a' });
    await want(slot, 2);
    expect(asked[1].held).toBe('a');
    await answer(1, { status: 'unchanged' });
    expect(slot.outcome.shown.value).toBe(value);
    expect(slot.outcome.shown.request.args).toBe(2);
  });

  test('takes the old value away on a failure, and asks again only on a retry', async () => {
    const { scheduler, asked, want, answer } = bench();
    const slot = await want({}, 1);
    await answer(0);
    await want(slot, 2);
    await answer(1, { status: 'failed', failure: { code: 'infeasible' } });
    expect(slot.outcome.shown).toBeUndefined();
    expect(slot.outcome.failure.code).toBe('infeasible');
    expect(asked).toHaveLength(2);
    scheduler.retry();
    await tick();
    expect(asked[2].args).toBe(2);
  });

  test('cancels by ending the worker, and goes on with a new one', async () => {
    const { scheduler, workers, asked, want, answer } = bench();
    const slot = await want({}, 1);
    await answer(0);
    await want(slot, 2);
    scheduler.cancel();
    await tick();
    expect(workers.map(({ ended }) => ended)).toEqual([true, false]);
    expect(slot.outcome).toMatchObject({ cancelled: true, shown: { value: 'for 1' } });
    expect(asked).toHaveLength(2);
    await want(slot, 3);
    await answer(2);
    expect(slot.outcome.cancelled).toBeUndefined();
    expect(slot.outcome.shown.value).toBe('for 3');
  });

  test('drops the work on an old table', async () => {
    const { workers, asked, want, answer } = bench();
    const slot = await want({}, 'old');
    await want(slot, 'new', OTHER_TABLE);
    expect(workers[0].ended).toBe(true);
    expect(asked[1].table).toBe(OTHER_TABLE);
    await answer(1);
    expect(slot.outcome.shown.value).toBe('for new');
  });

  test('gives the rest of a round to a new worker after a crash', async () => {
    const { workers, want, answer } = bench();
    const [first, second] = await Promise.all([want({}, 'a'), want({}, 'b')]);
    workers[0].ended = true;
    await answer(0, { status: 'failed', failure: { code: 'engine-crash' } });
    await answer(1);
    expect(workers).toHaveLength(2);
    expect([first.outcome.failure.code, second.outcome.shown.value]).toEqual(['engine-crash', 'for b']);
  });
});
