export { pastOutlook as default } from '../../src/model/studies/outlook/project.ts';
