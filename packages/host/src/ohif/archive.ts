import { identify, SOP_CLASSES, type Dataset } from '@vessel3d/dicom/read';
import type { DicomObject } from '@vessel3d/dicom/write';
import { strings } from '../strings';
import type { Host } from './host';
import type { DicomWebClient } from './types';

const SOP_INSTANCE_UID = '00080018';
const CONFLICT = 409;
/** A request that is slower than this has been dropped without a word. */
const PATIENCE = { ms: 60_000, bytesPerMs: 100 };

/** False for the data sources that read files. */
export function hasArchive(host: Host): boolean {
  return host.dataSource.retrieve.getWadoDicomWebClient !== undefined;
}

/** Stores an object through the viewer's data source, and throws unless the archive then lists it. */
export async function storeAndConfirm(host: Host, object: DicomObject): Promise<void> {
  const { dataSource } = host;
  const isListed = async (): Promise<boolean> =>
    (await instancesIn(host, object.studyUid, { seriesInstanceUID: object.seriesUid })).includes(
      object.sopInstanceUid,
    );
  try {
    await inTime(dataSource.store.dicom(object.bytes.slice().buffer), object.bytes.length);
    // OHIF resolves on a partial failure too, and returns nothing.
    if (!(await isListed())) throw new Error(strings.storedWork.notListed);
  } catch (error) {
    // Some archives refuse what an earlier try has stored.
    const isThere = statusOf(error) === CONFLICT && (await isListed().catch(() => false));
    if (!isThere) throw describeRefusal(error);
  }
  // Or the next visit to this study would be served its old list of series.
  dataSource.deleteStudyMetadataPromise?.(`${dataSource.getConfig?.().name}:${object.studyUid}`);
}

/** The UIDs of a study's Raw Data objects, which cases are. */
export function rawDataIn(host: Host, studyUid: string): Promise<unknown[]> {
  return instancesIn(host, studyUid, { queryParams: { SOPClassUID: SOP_CLASSES.rawData } });
}

function clientOf(host: Host): DicomWebClient | undefined {
  const client = host.dataSource.retrieve.getWadoDicomWebClient?.();
  // The client keeps whichever token it last used.
  if (client)
    client.headers = { ...host.services.userAuthenticationService.getAuthorizationHeader() };
  return client;
}

/** An instance's whole file, from the archive or from the address that a list of files gave for it. */
export async function retrieveFile(host: Host, instance: Dataset): Promise<ArrayBuffer> {
  const { studyUid, seriesUid, sopInstanceUid } = identify(instance);
  const uids = {
    studyInstanceUID: studyUid,
    seriesInstanceUID: seriesUid,
    sopInstanceUID: sopInstanceUid,
  };
  const client = clientOf(host);
  if (client) return client.retrieveInstance(uids);
  const response = await fetch(String(instance.url).replace(/^(dicomweb|wadouri):/, ''));
  if (!response.ok) throw new Error(strings.storedWork.refused(response.status));
  return response.arrayBuffer();
}

async function instancesIn(host: Host, studyUid: string, filter: object): Promise<unknown[]> {
  const client = clientOf(host);
  if (!client) return [];
  const found = await inTime(client.searchForInstances({ studyInstanceUID: studyUid, ...filter }));
  return (found ?? []).map((instance) => instance[SOP_INSTANCE_UID]?.Value?.[0]);
}

function inTime<Answer>(request: Promise<Answer>, bytes = 0): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new Error(strings.storedWork.unreachable));
    const timer = setTimeout(giveUp, PATIENCE.ms + bytes / PATIENCE.bytesPerMs);
    void request.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

const statusOf = (error: unknown): unknown => (error as { status?: unknown } | null)?.status;

function describeRefusal(error: unknown): unknown {
  const status = statusOf(error);
  if (typeof status !== 'number') return error;
  return new Error(
    status === 0 ? strings.storedWork.unreachable : strings.storedWork.refused(status),
    {
      cause: error,
    },
  );
}

/** Fetches a binary attribute that the data source gave only as an address. */
export async function retrieveBulkData(
  host: Host,
  studyUid: string,
  value: { BulkDataURI: string },
): Promise<ArrayBuffer> {
  const { dataSource } = host;
  // An archive behind a gateway names itself by an address that the browser cannot reach.
  const root = dataSource.getConfig?.().wadoRoot;
  const within = value.BulkDataURI.indexOf(`/studies/${studyUid}/`);
  const BulkDataURI =
    root && within >= 0 ? root + value.BulkDataURI.slice(within) : value.BulkDataURI;
  const bytes = await dataSource.retrieve
    .bulkDataURI?.({ StudyInstanceUID: studyUid, BulkDataURI })
    .catch((cause: unknown) => {
      throw new Error(strings.runs.bulkDataFailed(BulkDataURI, String(statusOf(cause) ?? cause)), {
        cause,
      });
    });
  if (!bytes) throw new Error(strings.runs.noBulkData);
  return bytes;
}
