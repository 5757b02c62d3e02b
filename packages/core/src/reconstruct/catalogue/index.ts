export { reconstructCatalogue, redoWithCatalogue } from './reconstruct-catalogue';
