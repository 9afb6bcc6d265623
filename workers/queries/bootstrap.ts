export { bootstrapPart as default } from '../../src/model/studies/uncertainty/bootstrap.ts';
