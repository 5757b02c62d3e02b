export * from './case';
export * from './create-case';
export * from './report';
