import type { DicomObject } from '@vessel3d/dicom/write';
import { strings } from '../strings';
import type { Host } from './host';

const SOP_INSTANCE_UID = '00080018';

/** False for the data sources that read files. */
export function hasArchive(host: Host): boolean {
  return host.dataSource.retrieve.getWadoDicomWebClient !== undefined;
}

/** Stores an object through the viewer's data source, and throws unless the archive then lists it. */
export async function storeAndConfirm(host: Host, object: DicomObject): Promise<void> {
  const { dataSource } = host;
  try {
    await dataSource.store.dicom(object.bytes.slice().buffer);
    // OHIF resolves on a partial failure too, and returns nothing.
    if (!(await isInArchive(host, object))) throw new Error(strings.save.notListed);
  } catch (error) {
    throw describeRefusal(error);
  }
  // Or the next visit to this study would be served its old list of series.
  dataSource.deleteStudyMetadataPromise?.(`${dataSource.getConfig?.().name}:${object.studyUid}`);
}

async function isInArchive(host: Host, object: DicomObject): Promise<boolean> {
  const client = host.dataSource.retrieve.getWadoDicomWebClient?.();
  if (!client) return false;
  // The client keeps whichever token it last used.
  client.headers = { ...host.services.userAuthenticationService.getAuthorizationHeader() };
  const found = await client.searchForInstances({
    studyInstanceUID: object.studyUid,
    seriesInstanceUID: object.seriesUid,
  });
  return (found ?? []).some(
    (instance) => instance[SOP_INSTANCE_UID]?.Value?.[0] === object.sopInstanceUid,
  );
}

function describeRefusal(error: unknown): unknown {
  const status = (error as { status?: unknown } | null)?.status;
  if (typeof status !== 'number') return error;
  return new Error(status === 0 ? strings.save.unreachable : strings.save.refused(status), {
    cause: error,
  });
}

/** Fetches a binary attribute that the data source gave only as an address. */
export async function retrieveBulkData(
  host: Host,
  studyUid: string,
  value: { BulkDataURI: string },
): Promise<ArrayBuffer> {
  const bytes = await host.dataSource.retrieve.bulkDataURI?.({
    StudyInstanceUID: studyUid,
    BulkDataURI: value.BulkDataURI,
  });
  if (!bytes) throw new Error(strings.runs.noBulkData);
  return bytes;
}
