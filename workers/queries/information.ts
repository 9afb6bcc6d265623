export { informationOf as default } from '../../src/model/uncertainty/information.ts';
