export const PLUGIN_ROUTE = '/vessel3d/';
export const FILE_SOURCE_ROUTE = '/local-viewer/';
export const ARCHIVE_ROUTE = '/dicom-web';

const ARCHIVE = {
  namespace: '@ohif/extension-default.dataSourcesModule.dicomweb',
  sourceName: 'dicomweb',
  configuration: {
    friendlyName: 'Local Orthanc',
    name: 'orthanc',
    qidoRoot: ARCHIVE_ROUTE,
    wadoRoot: ARCHIVE_ROUTE,
    qidoSupportsIncludeField: true,
    supportsFuzzyMatching: false,
    supportsWildcard: true,
    imageRendering: 'wadors',
    thumbnailRendering: 'wadors',
    enableStudyLazyLoad: true,
    omitQuotationForMultipartRequest: true,
  },
};

const FILES = {
  namespace: 'local-files.dataSourcesModule.files',
  sourceName: 'files',
  configuration: { friendlyName: 'Local files', name: 'files' },
};

/** The script that replaces OHIF's own `app-config.js`, which names a public server. */
export function appConfig(source: 'archive' | 'files'): string {
  const dataSource = source === 'archive' ? ARCHIVE : FILES;
  const config = {
    routerBasename: '/',
    extensions: [],
    modes: [],
    showStudyList: true,
    investigationalUseDialog: { option: 'never' },
    defaultDataSourceName: dataSource.sourceName,
    dataSources: [dataSource],
  };
  const addFileSource = `config.extensions.push((await import('${FILE_SOURCE_ROUTE}file-source.js')).default);`;
  return `window.config = async () => {
  const config = ${JSON.stringify(config)};
  ${source === 'files' ? addFileSource : ''}
  try {
    const { default: vessel3d } = await import('${PLUGIN_ROUTE}index.js');
    config.extensions.push(...vessel3d.extensions);
    config.modes.push(...vessel3d.modes);
  } catch (error) {
    console.error('vessel3d could not be loaded', error);
  }
  return config;
};
`;
}
