export { findPlainTree, reconstructStatic } from './reconstruct-static';
