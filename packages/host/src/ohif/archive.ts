import { messageOf } from '@vessel3d/core/basics';
import {
  casePayload,
  hasCasePayload,
  identify,
  SOP_CLASSES,
  type Dataset,
} from '@vessel3d/dicom/read';
import type { DicomObject } from '@vessel3d/dicom/write';
import { strings } from '../strings';
import { archiveOf, clientOf, forgetSeriesList, type Archive } from './data-sources';
import type { Host } from './host';
import { inTime, searchAll, statusOf, TAGS, uidIn } from './requests';

const CONFLICT = 409;

type Uids = Record<'studyUid' | 'seriesUid' | 'sopInstanceUid', string>;

/** False for the data sources that read files. */
export function hasArchive(host: Host): boolean {
  return host.archives().toStore !== undefined;
}

/**
 * Stores an object, and throws unless the archive then lists it, and returns a Case as it was sent.
 * Resolves with whether the archive held it before, in which case it is not sent.
 */
export async function storeAndConfirm(host: Host, object: DicomObject): Promise<boolean> {
  const archive = host.archives().toStore;
  if (!archive) throw new Error(strings.storedWork.noArchive);
  // An archive may answer a search for a series that it lacks with an error.
  const wasThere = await isListed(host, archive, object).catch(() => false);
  if (!wasThere) await store(host, archive, object);
  forgetSeriesList(archive, object.studyUid);
  if (object.kind === 'case') await readBack(host, archive, object);
  return wasThere;
}

async function store(host: Host, archive: Archive, object: DicomObject): Promise<void> {
  try {
    await inTime(archive.store.dicom(object.bytes.slice().buffer), object.bytes.length);
    // OHIF resolves on a partial failure too, and returns nothing.
    if (!(await isListed(host, archive, object))) throw new Error(strings.storedWork.notListed);
  } catch (error) {
    // Some archives refuse what an earlier try has stored.
    const isThere =
      statusOf(error) === CONFLICT && (await isListed(host, archive, object).catch(() => false));
    if (!isThere) throw describeRefusal(error);
  }
}

async function isListed(host: Host, archive: Archive, uids: Uids): Promise<boolean> {
  const found = await inTime(
    clientOf(host, archive).searchForInstances({
      studyInstanceUID: uids.studyUid,
      seriesInstanceUID: uids.seriesUid,
    }),
  );
  return (found ?? []).some((one) => uidIn(one, TAGS.sopInstanceUid) === uids.sopInstanceUid);
}

/** An archive may list an object and yet have dropped its private attributes, which hold the work. */
async function readBack(host: Host, archive: Archive, object: DicomObject): Promise<void> {
  const file = await inTime(retrieveFrom(host, archive, object), object.bytes.length).catch(
    (cause: unknown) => {
      throw new Error(strings.storedWork.notReadBack(messageOf(describeRefusal(cause))), { cause });
    },
  );
  const workIn = async (bytes: ArrayBuffer): Promise<string | null> => {
    const header = await readHeader(bytes, strings.storedWork.savedName);
    return hasCasePayload(header)
      ? new TextDecoder().decode(casePayload(header) as ArrayBuffer)
      : null;
  };
  const returned = await workIn(file);
  if (returned === null) throw new Error(strings.storedWork.contentDropped);
  if (returned !== (await workIn(object.bytes.buffer)))
    throw new Error(strings.storedWork.contentChanged);
}

/** The UIDs of a study's Raw Data objects, which cases are. Not every archive can search by SOP Class. */
export async function rawDataIn(host: Host, studyUid: string): Promise<string[]> {
  const archive = host.archives().toStore;
  if (!archive) return [];
  const others = await searchAll(
    (paging) =>
      clientOf(host, archive).searchForInstances({
        studyInstanceUID: studyUid,
        queryParams: { Modality: 'OT', includefield: TAGS.sopClassUid, ...paging },
      }),
    TAGS.sopInstanceUid,
  );
  return [...others].flatMap(([uid, found]) =>
    uidIn(found, TAGS.sopClassUid) === SOP_CLASSES.rawData ? uid : [],
  );
}

/** Uncompressed, or else as it is stored: an archive fails to convert some files that can be read. */
function retrieveFrom(host: Host, archive: Archive, uids: Uids): Promise<ArrayBuffer> {
  const client = clientOf(host, archive);
  const { studyUid, seriesUid, sopInstanceUid } = uids;
  const asStored = (error: Error): Promise<ArrayBuffer> =>
    client
      ._httpGetMultipartApplicationDicom(
        `${client.wadoURL}/studies/${studyUid}/series/${seriesUid}/instances/${sopInstanceUid}`,
        [{ mediaType: 'application/dicom', transferSyntaxUID: '*' }],
      )
      .then(
        ([file]) => file,
        () => Promise.reject(error),
      );
  return client
    .retrieveInstance({
      studyInstanceUID: studyUid,
      seriesInstanceUID: seriesUid,
      sopInstanceUID: sopInstanceUid,
    })
    .catch(asStored);
}

/** An instance's whole file, from the archive or from the address that a list of files gave for it. */
export async function retrieveFile(host: Host, instance: Dataset): Promise<ArrayBuffer> {
  const archive = archiveOf(host, instance);
  if (archive) return retrieveFrom(host, archive, identify(instance));
  const response = await fetch(String(instance.url).replace(/^(dicomweb|wadouri):/, ''));
  if (!response.ok) throw new Error(strings.storedWork.refused(response.status));
  return response.arrayBuffer();
}

/** The header with the binary attributes that an archive may leave out of its metadata. */
export async function retrieveHeader(
  host: Host,
  instance: Dataset,
  name: string,
): Promise<Dataset> {
  const file = await retrieveFile(host, instance).catch((cause: unknown) => {
    throw new Error(strings.storedWork.noFile(name, messageOf(describeRefusal(cause))), { cause });
  });
  return readHeader(file, name);
}

async function readHeader(file: ArrayBuffer, name: string): Promise<Dataset> {
  const { readDataset } = await import('@vessel3d/dicom/file');
  return readDataset(new Uint8Array(file), name);
}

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

/** Fetches a binary attribute of an instance that the data source gave only as an address. */
export async function retrieveBulkData(
  host: Host,
  instance: Dataset,
  value: { BulkDataURI: string },
): Promise<ArrayBuffer> {
  const source = archiveOf(host, instance) ?? host.dataSource;
  const { studyUid } = identify(instance);
  // An archive behind a gateway names itself by an address that the browser cannot reach.
  const root = source.getConfig?.().wadoRoot;
  const within = value.BulkDataURI.indexOf(`/studies/${studyUid}/`);
  const BulkDataURI =
    root && within >= 0 ? root + value.BulkDataURI.slice(within) : value.BulkDataURI;
  const bytes = await source.retrieve
    .bulkDataURI?.({ StudyInstanceUID: studyUid, BulkDataURI })
    .catch((cause: unknown) => {
      throw new Error(strings.runs.bulkDataFailed(BulkDataURI, String(statusOf(cause) ?? cause)), {
        cause,
      });
    });
  if (!bytes) throw new Error(strings.runs.noBulkData);
  return bytes;
}
