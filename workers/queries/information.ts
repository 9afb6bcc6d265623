export { informationOf as default } from '../../src/model/studies/uncertainty/information.ts';
