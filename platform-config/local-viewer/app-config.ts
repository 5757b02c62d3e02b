import { readFileSync } from 'node:fs';
import { inRepository } from './paths';

export const PLUGIN_ROUTE = '/vessel3d/';
export const FILE_SOURCE_ROUTE = '/local-viewer/';
export const ARCHIVE_ROUTE = '/dicom-web';

const NO_BANNER = `config.investigationalUseDialog = { option: 'never' };`;

const READ_FILES = `
config.defaultDataSourceName = 'files';
config.dataSources = [
  { namespace: 'local-files.dataSourcesModule.files', sourceName: 'files', configuration: { name: 'files' } },
];
config.extensions.push('${FILE_SOURCE_ROUTE}file-source.js');`;

/** Replaces OHIF's own `app-config.js`, which names a public server, by the example for sites. */
export function appConfig(source: 'archive' | 'files'): string {
  const example = readFileSync(inRepository('platform-config/examples/app-config.js'), 'utf8');
  return `${example}
window.config = ((load) => async () => {
const config = await load();
${NO_BANNER}${source === 'files' ? READ_FILES : ''}
return config;
})(window.config);`;
}
