import { expose, transfer } from 'comlink';
import { type Outcome, ReaderSession } from '../src/data/session.ts';
import { forTransfer } from '../src/numerics/team/largeArrays.ts';

class Reader extends ReaderSession {
  override async read(...args: Parameters<ReaderSession['read']>): Promise<Outcome> {
    return transfer(...forTransfer(await super.read(...args)));
  }
}

expose(new Reader());
