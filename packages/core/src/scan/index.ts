export * from './find-vessels';
export { parseNifti } from './nifti';
export * from './scan';
export * from './upright';
