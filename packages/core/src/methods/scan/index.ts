export { scanCheckSchema } from './check';
export { withScanVessels } from './use-scan';
