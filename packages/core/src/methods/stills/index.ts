export { reconstructCatalogue, redoWithCatalogue } from './catalogue/reconstruct-catalogue';
export { findPlainTree, reconstructStatic } from './reconstruct-static';
