export type { IodineField } from './field';
