// Runs in the browser. OHIF's DICOM JSON source expects one study's address in the URL; this points
// it at the local list of files, so that the study list and the mode's links work as with an archive.
import type { DataSource, DisplaySet, ListedSeries, Managers } from '@vessel3d/host/ohif';
import type { ListedStudy } from './file-list';

const LIST = '/studies.json';

interface JsonSource extends DataSource {
  initialize(options: { url: string }): Promise<unknown>;
  getStudyInstanceUIDs(options: { query: URLSearchParams }): string[];
}

interface JsonSourceModule {
  createDataSource(config: object, servicesManager: Managers['servicesManager']): JsonSource;
}

function describeSeries(study: ListedStudy | undefined): ListedSeries[] {
  return (study?.series ?? []).map(({ SeriesInstanceUID, instances }) => ({
    studyInstanceUid: study?.StudyInstanceUID,
    seriesInstanceUid: SeriesInstanceUID,
    modality: instances[0].metadata.Modality as string,
    seriesNumber: instances[0].metadata.SeriesNumber as number,
    description: instances[0].metadata.SeriesDescription as string,
    numSeriesInstances: instances.length,
  }));
}

function imageIdsOf({ images = [] }: DisplaySet & { images?: DisplaySet['instances'] }): string[] {
  return images.flatMap((instance) => {
    const [url, frameCount] = [instance.url as string, Number(instance.NumberOfFrames) || 1];
    return frameCount === 1
      ? url
      : Array.from({ length: frameCount }, (_, frame) => `${url}?frame=${frame + 1}`);
  });
}

function adapt(stock: JsonSource): JsonSource {
  let loading: Promise<ListedStudy[]> | undefined;
  async function load(): Promise<ListedStudy[]> {
    const [response] = await Promise.all([
      fetch(LIST),
      stock.initialize({ url: location.origin + LIST }),
    ]);
    return ((await response.json()) as { studies: ListedStudy[] }).studies;
  }
  const studies = (): Promise<ListedStudy[]> => (loading ??= load());
  async function search({
    studyInstanceUid,
    patientId,
  }: Record<string, unknown>): ReturnType<DataSource['query']['studies']['search']> {
    const wanted = (await studies()).filter(
      (study) =>
        (!studyInstanceUid || study.StudyInstanceUID === studyInstanceUid) &&
        (!patientId || study.PatientID === patientId),
    );
    return (
      await Promise.all(
        wanted.map((study) =>
          stock.query.studies.search({ studyInstanceUid: study.StudyInstanceUID }),
        ),
      )
    ).flat();
  }
  return {
    ...stock,
    initialize: studies,
    getStudyInstanceUIDs: ({ query }) =>
      query.getAll('StudyInstanceUIDs').flatMap((uids) => uids.split(',')),
    getImageIdsForDisplaySet: imageIdsOf,
    query: {
      ...stock.query,
      studies: { ...stock.query.studies, search },
      series: {
        search: async (uid) =>
          describeSeries((await studies()).find((study) => study.StudyInstanceUID === uid)),
      },
    },
  };
}

export default {
  id: 'local-files',
  getDataSourcesModule: ({ extensionManager, servicesManager }: Managers) => {
    const stock = extensionManager.getModuleEntry(
      '@ohif/extension-default.dataSourcesModule.dicomjson',
    ) as JsonSourceModule;
    return [
      {
        name: 'files',
        type: 'webApi',
        createDataSource: (config: object) =>
          adapt(stock.createDataSource(config, servicesManager)),
      },
    ];
  },
};
