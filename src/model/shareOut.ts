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
