// An OHIF configuration with vessel3d, whose plugin folder lies beside index.html as `vessel3d/`.
const config = {
  routerBasename: '/',
  extensions: [],
  modes: [],
  showStudyList: true,
  // vessel3d: { catalogue: '/vessel3d-catalogue.json' },
  defaultDataSourceName: 'dicomweb',
  dataSources: [
    {
      namespace: '@ohif/extension-default.dataSourcesModule.dicomweb',
      sourceName: 'dicomweb',
      configuration: {
        name: 'archive',
        qidoRoot: '/dicom-web',
        wadoRoot: '/dicom-web',
        qidoSupportsIncludeField: true,
        supportsWildcard: true,
        imageRendering: 'wadors',
        thumbnailRendering: 'wadors',
        enableStudyLazyLoad: true,
        omitQuotationForMultipartRequest: true,
      },
    },
  ],
};

// With the plugin's address in `extensions` instead, a missing file would blank the whole viewer.
window.config = async () => {
  try {
    const { default: vessel3d } = await import('/vessel3d/index.js');
    config.extensions.push(...vessel3d.extensions);
    config.modes.push(...vessel3d.modes);
  } catch (error) {
    console.error('vessel3d could not be loaded', error);
  }
  return config;
};
