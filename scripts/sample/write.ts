import { writeFileSync } from 'node:fs';
import { sampleCsv } from './csv.ts';

writeFileSync(new URL('../../public/examples/synthetic-france.csv', import.meta.url), sampleCsv());
