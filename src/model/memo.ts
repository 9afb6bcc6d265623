import { PmpError } from '../data/findings.ts';
import { attempt } from './findings.ts';

/** Remembers the last few answers by their inputs, and expected failures too, which can cost as much to find. */
export class Memo<T> {
  private readonly kept = new Map<string, T | PmpError>();

  constructor(private readonly size: number) {}

  get(inputs: unknown, compute: () => T): T {
    const key = JSON.stringify(inputs);
    const answer = this.kept.get(key) ?? attempt(compute);
    this.kept.delete(key);
    this.kept.set(key, answer);
    if (this.kept.size > this.size) this.kept.delete(this.kept.keys().next().value!);
    if (answer instanceof PmpError) throw answer;
    return answer;
  }
}
