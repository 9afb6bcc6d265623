import { expose } from 'comlink';
import { ReaderSession } from '../src/data/session.ts';

expose(new ReaderSession());
