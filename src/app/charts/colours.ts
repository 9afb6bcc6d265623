export * from '../../report/chart/colours.ts';
