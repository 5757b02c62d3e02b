export { reconstructCatalogue } from './reconstruct-catalogue';
