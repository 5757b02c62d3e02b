export * from './analyse-malformation';
export * from './malformation';
