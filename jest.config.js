const common = {
  transform: { '\\.m?[jt]sx?$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  // These ship as ES modules only.
  transformIgnorePatterns: [
    '/node_modules/(?!(ml-|is-any-array|kdbush|flatqueue|quickselect|@noble|nifti-|d3-|internmap|property-graph|fast-png|iobuffer))',
  ],
  moduleNameMapper: { '^nifti-reader-js$': '<rootDir>/node_modules/nifti-reader-js/dist/nifti.js' },
  modulePathIgnorePatterns: ['<rootDir>/\\.cache/', '/dist/package\\.json'],
  // Globals are slow to reach from Jest's sandbox, which matters in numeric loops.
  sandboxInjectedGlobals: ['Math'],
};

/** Without a graphics card, all of the browser tests take longer than `npm test` may. */
const MAIN_BROWSER_TESTS =
  'end-to-end|reading|outputs|tracing|without-archive|correcting|measuring|saving';

export default {
  testTimeout: 400_000,
  projects: [
    {
      ...common,
      displayName: 'unit',
      testMatch: ['<rootDir>/**/*.test.ts'],
      testPathIgnorePatterns: ['/node_modules/', '/tests/browser/', '/tests/site/'],
    },
    {
      ...common,
      displayName: 'browser',
      testMatch: [`<rootDir>/tests/browser/@(${MAIN_BROWSER_TESTS}).test.ts`],
    },
    {
      ...common,
      displayName: 'features',
      testMatch: ['<rootDir>/tests/browser/*.test.ts'],
      testPathIgnorePatterns: [`/(${MAIN_BROWSER_TESTS})\\.test\\.ts$`],
    },
    { ...common, displayName: 'site', testMatch: ['<rootDir>/tests/site/*.test.ts'] },
  ],
};
