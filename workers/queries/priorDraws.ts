export { priorPart as default } from '../../src/model/studies/uncertainty/priorDraws.ts';
