export * from './computed-stack';
