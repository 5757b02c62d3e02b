import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'tests/browser/**', 'tests/site/**'];
const VIEWER = ['@ohif/*', '@cornerstonejs/core', '@cornerstonejs/tools', 'react', 'react-dom'];
const [DICOM, HOST, EXTENSIONS, MODES, CLI] = [
  '@vessel3d/dicom',
  '@vessel3d/host',
  '@vessel3d/extension-*',
  '@vessel3d/mode-*',
  '/vessel3d',
];

/** Imports go one way: mode -> extensions -> host -> dicom -> core, and cli -> dicom -> core. */
function layer(folder, forbidden) {
  const patterns = [
    { group: forbidden, message: 'This import goes against the layers in docs/architecture.md.' },
    { regex: '^\\.\\./.*/src(/|$)', message: 'Import another package by its name.' },
    {
      group: ['@cornerstonejs/core', '@cornerstonejs/tools'],
      allowTypeImports: true,
      message: "Use the host's Cornerstone, never a second copy.",
    },
  ];
  return {
    files: [`${folder}/src/**`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

/** A folder of the core imports only from the rows before its own, and only through their index.ts. */
const CORE_LAYERS = [
  ['basics'],
  ['math', 'kernels', 'output-kinds'],
  ['geometry'],
  ['image', 'vessel'],
  ['run', 'catalogue', 'scan'],
  ['trace', 'projector'],
  ['calibrate', 'correct', 'phantom', 'register'],
  ['methods/outline'],
  ['methods/flow', 'methods/stills', 'methods/nearby', 'methods/likelihood', 'methods/scan'],
  ['methods', 'analysis/lumen', 'analysis/malformation', 'analysis/comparison', 'analysis/stroke'],
  ['case'],
  ['pipeline'],
  ['findings'],
  ['export'],
  ['study'],
];

function coreLayers() {
  const basePath = `${import.meta.dirname}/packages/core/src`;
  return CORE_LAYERS.flatMap((row, at) =>
    row.map((folder) => {
      const below = CORE_LAYERS.slice(0, at).flat();
      const isParent = below.some((other) => other.startsWith(`${folder}/`));
      const own = `${folder}/${isParent ? '*' : '**'}`;
      const zone = {
        target: folder,
        from: `${basePath}/**`,
        except: [own, ...below.map((other) => `${other}/index.*`)].map(
          (glob) => `${basePath}/${glob}`,
        ),
        message: `${folder} may import only the index.ts of a folder below it in CORE_LAYERS.`,
      };
      return {
        files: [`packages/core/src/${own}.ts`.replace('**.ts', '**/*.ts')],
        ignores: TESTS,
        rules: { 'import-x/no-restricted-paths': ['error', { basePath, zones: [zone] }] },
      };
    }),
  );
}

export default defineConfig(
  {
    ignores: [
      '**/dist/',
      '.cache/',
      'packages/core/src/kernels/compiled.js',
      '.archive/',
      'test-output/',
      'packages/cli/plugin/',
      'extensions/dsa/public/',
    ],
  },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.ts', '**/*.tsx'],
    // The kernels are AssemblyScript, whose own compiler checks their types.
    ignores: [...TESTS, 'packages/core/kernels/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: './tsconfig.json' } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: TESTS, languageOptions: { globals: globals.jest } },
  {
    files: ['**/*.tsx', 'packages/host/**', 'extensions/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['{packages,extensions,modes}/*/src/**/*.{ts,tsx}'],
    ignores: TESTS,
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [
        createNodeResolver({ extensions: ['.ts', '.tsx', '.js', '.json'] }),
      ],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  coreLayers(),
  layer('packages/core', [DICOM, HOST, EXTENSIONS, MODES, CLI, ...VIEWER, 'node:*', 'dcmjs']),
  layer('packages/dicom', [HOST, EXTENSIONS, MODES, CLI, ...VIEWER]),
  layer('packages/cli', [HOST, EXTENSIONS, MODES, ...VIEWER]),
  layer('packages/host', [EXTENSIONS, MODES, CLI, 'node:*']),
  layer('extensions/*', [EXTENSIONS, MODES, CLI, '@ohif/*', 'node:*']),
  layer('modes/*', [CLI, '@ohif/*', 'node:*']),
);
