// An OHIF configuration with vessel3d, whose plugin folder lies beside index.html as `vessel3d/`.
window.config = {
  routerBasename: '/',
  extensions: [],
  modes: [],
  showStudyList: true,
  // vessel3d: { catalogue: '/vessel3d-catalogue.json', draftDays: 30 },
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

// vessel3d. If its files are missing, the rest of the viewer still works.
window.config = ((site) =>
  async function (...options) {
    const config = typeof site === 'function' ? await site(...options) : site;
    try {
      const { default: vessel3d } = await import('./vessel3d/index.js');
      config.extensions = [...(config.extensions ?? []), ...vessel3d.extensions];
      config.modes = [...(config.modes ?? []), ...vessel3d.modes];
    } catch (error) {
      console.error('vessel3d could not be loaded', error);
    }
    return { ...config, routerBasename: config.routerBasename ?? window.PUBLIC_URL ?? '/' };
  })(window.config);
