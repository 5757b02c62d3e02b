import type { Dataset } from '@vessel3d/dicom/read';
import type { Host } from './host';
import type { DataSource, DicomWebClient, Managers } from './types';

const DICOMWEB_SOURCE = '@ohif/extension-default.dataSourcesModule.dicomweb';

/** A data source of OHIF's `dicomweb` kind. */
export type Archive = DataSource & { retrieve: { getWadoDicomWebClient(): DicomWebClient } };

export interface Archives {
  all: Archive[];
  /** Where OHIF stores. */
  toStore: Archive | undefined;
  isMerged: boolean;
}

interface SourceModule {
  createDataSource(
    config: object,
    services: Managers['servicesManager'],
  ): Archive & { initialize(route: object): void };
}

const isArchive = (source: DataSource): source is Archive =>
  source.retrieve.getWadoDicomWebClient !== undefined;

/** The archives behind the active data source: none for one that reads files, several for `merge`. */
export function findArchives({ extensionManager, servicesManager }: Managers): Archives {
  /** `dicomwebproxy` keeps its client to itself, so this makes a source like the one inside it. */
  function behindProxy(proxy: DataSource): Archive | undefined {
    const config = {
      // OHIF 3.11 tells the address only on the instances.
      wadoRoot: servicesManager.services.displaySetService.getActiveDisplaySets().at(0)
        ?.instances[0].wadoRoot,
      imageRendering: 'wadors',
      ...proxy.getConfig?.(),
    };
    if (!config.wadoRoot) return undefined;
    const source = (
      extensionManager.getModuleEntry(DICOMWEB_SOURCE) as SourceModule
    ).createDataSource({ qidoRoot: config.wadoRoot, ...config }, servicesManager);
    source.initialize({});
    return source;
  }
  function behind(name?: string): (Archive | undefined)[] {
    const [source] = extensionManager.getDataSources(name);
    if (isArchive(source)) return [source];
    const { namespace, configuration } = extensionManager.getDataSourceDefinition(name);
    if (namespace.endsWith('.dicomwebproxy')) return [behindProxy(source)];
    const merge = configuration?.seriesMerge;
    if (!merge) return [undefined];
    return [...new Set([merge.defaultDataSourceName, ...merge.dataSourceNames])].flatMap(behind);
  }
  const found = behind();
  return {
    all: found.filter((archive) => archive !== undefined),
    toStore: found[0],
    isMerged: extensionManager.getDataSourceDefinition().namespace.endsWith('.merge'),
  };
}

/** The archive that an instance came from, if it came from one. */
export function archiveOf(host: Host, instance: Dataset): Archive | undefined {
  const { all } = host.archives();
  const named = all.find((archive) => archive.getConfig?.().wadoRoot === instance.wadoRoot);
  return named ?? (instance.url ? undefined : all.at(0));
}

export function clientOf(host: Host, archive: Archive): DicomWebClient {
  const client = archive.retrieve.getWadoDicomWebClient();
  // The client keeps whichever token it last used.
  client.headers = { ...host.services.userAuthenticationService.getAuthorizationHeader() };
  return client;
}

/** OHIF keeps a study's list of series, and would serve it again however the study has grown. */
export function forgetSeriesList(archive: Archive, studyUid: string): void {
  archive.deleteStudyMetadataPromise?.(`${archive.getConfig?.().name}:${studyUid}`);
}
