/** Each worker takes the next part when it is free. The values are in the order of the parts, whoever worked them out. */
export async function shareOut<Worker, Part, Value>(
  workers: readonly Worker[],
  parts: readonly Part[],
  work: (worker: Worker, part: Part, index: number) => Promise<Value>,
): Promise<Value[]> {
  const values = new Array<Value>(parts.length);
  let next = 0;
  await Promise.all(
    workers.map(async (worker) => {
      for (let k = next++; k < parts.length; k = next++) values[k] = await work(worker, parts[k], k);
    }),
  );
  return values;
}

/** Rows × parts that are worth a worker, which must load and compile the engine again. */
const WORK_PER_WORKER = 50_000;

export const workersWorth = (rows: number, parts: number): number => Math.floor((rows * parts) / WORK_PER_WORKER);
