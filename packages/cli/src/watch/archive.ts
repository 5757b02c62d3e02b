import { InputError } from '@vessel3d/core/basics';
import { multipartDecode, multipartEncode } from '@vessel3d/dicom/multipart';
import { z } from 'zod';

const PAGE = 100;
/** A large run over a slow line takes minutes. */
const TIMEOUT_MS = 600_000;
const JSON_TYPE = 'application/dicom+json';
const FILES_TYPE = 'multipart/related; type="application/dicom"';
const TAGS = {
  sopClass: '00080016',
  instance: '00080018',
  failures: '00081198',
  study: '0020000D',
  series: '0020000E',
  instanceCount: '00201208',
};

const rowSchema = z.record(z.string(), z.object({ Value: z.array(z.unknown()).optional() }));
type Row = z.infer<typeof rowSchema>;
const valueIn = (row: Partial<Row>, tag: string): string =>
  z.coerce.string().parse(row[tag]?.Value?.[0] ?? '');

export interface ListedStudy {
  uid: string;
  /** How many instances it has, as the archive puts it. */
  size: string;
}

export interface ListedInstance {
  uid: string;
  seriesUid: string;
  sopClassUid: string;
}

/** Its message holds nothing that the archive said, so it may be logged. */
export class ArchiveError extends InputError {}

/** The three requests of DICOMweb. */
export class Archive {
  /** `token` is asked each time, since tokens expire. */
  constructor(
    private readonly root: URL,
    private readonly token: () => string | undefined,
    private readonly signal: AbortSignal,
  ) {}

  async studies(filter: Record<string, string>): Promise<ListedStudy[]> {
    const rows = await this.search(['studies'], TAGS.study, {
      ...filter,
      includefield: TAGS.instanceCount,
    });
    return rows.map((row) => ({
      uid: valueIn(row, TAGS.study),
      size: valueIn(row, TAGS.instanceCount),
    }));
  }

  async instances(studyUid: string): Promise<ListedInstance[]> {
    const rows = await this.search(['studies', studyUid, 'instances'], TAGS.instance);
    return rows.map((row) => ({
      uid: valueIn(row, TAGS.instance),
      seriesUid: valueIn(row, TAGS.series),
      sopClassUid: valueIn(row, TAGS.sopClass),
    }));
  }

  /** As it is stored, since an archive's decoder may fail where ours does not. */
  retrieve(studyUid: string, { seriesUid, uid }: ListedInstance): Promise<Uint8Array> {
    return this.ask(
      this.address(['studies', studyUid, 'series', seriesUid, 'instances', uid]),
      { headers: { Accept: `${FILES_TYPE}; transfer-syntax=*` } },
      async (response) => {
        const [file] = multipartDecode(await response.arrayBuffer());
        return new Uint8Array(file, 0, file.byteLength);
      },
    );
  }

  async store(studyUid: string, file: Uint8Array): Promise<void> {
    const { data: body, boundary } = multipartEncode([file]);
    const headers = { Accept: JSON_TYPE, 'Content-Type': `${FILES_TYPE}; boundary=${boundary}` };
    const answer = await this.ask(
      this.address(['studies', studyUid]),
      { method: 'POST', headers, body },
      async (response) => rowSchema.parse(JSON.parse((await response.text()) || '{}')),
    );
    if (valueIn(answer, TAGS.failures)) throw new ArchiveError('the archive refused a file');
  }

  /** An archive may give fewer rows than asked for, so only a page with nothing new is the last. */
  private async search(route: string[], key: string, filter = {}): Promise<Row[]> {
    const rows = new Map<string, Row>();
    for (let offset = 0, known = -1; rows.size > known;) {
      known = rows.size;
      const page = await this.ask(
        this.address(route, { ...filter, limit: String(PAGE), offset: String(offset) }),
        { headers: { Accept: JSON_TYPE } },
        async (response) => z.array(rowSchema).parse(JSON.parse((await response.text()) || '[]')),
      );
      for (const row of page) rows.set(valueIn(row, key), row);
      offset += page.length;
    }
    return [...rows.values()];
  }

  private address(route: string[], query: Record<string, string> = {}): URL {
    const address = new URL(this.root);
    address.pathname = [address.pathname.replace(/\/$/, ''), ...route.map(encodeURIComponent)].join(
      '/',
    );
    for (const [name, value] of Object.entries(query)) address.searchParams.set(name, value);
    return address;
  }

  private async ask<Answer>(
    address: URL,
    request: RequestInit & { headers: Record<string, string> },
    read: (response: Response) => Promise<Answer>,
  ): Promise<Answer> {
    const token = this.token();
    const response = await fetch(address, {
      ...request,
      headers: { ...request.headers, ...(token && { Authorization: `Bearer ${token}` }) },
      // A redirect could take a patient's files to another host.
      redirect: 'manual',
      signal: AbortSignal.any([this.signal, AbortSignal.timeout(TIMEOUT_MS)]),
    }).catch(() => {
      throw new ArchiveError('the archive did not answer');
    });
    if (!response.ok) {
      await response.body?.cancel();
      throw new ArchiveError(`the archive answered HTTP ${response.status}`);
    }
    return read(response).catch(() => {
      throw new ArchiveError('the answer was cut short, or is not DICOMweb');
    });
  }
}
