export * from './reconstruct-static';
