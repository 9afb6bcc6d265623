export { bootstrapPart as default } from '../../src/model/uncertainty/bootstrap.ts';
