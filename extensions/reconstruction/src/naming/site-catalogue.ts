import { messageOf } from '@vessel3d/core/basics';
import { download } from '@vessel3d/host/ohif';
import type { OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';

const text = strings.naming;
const FILE_NAME = 'vessel3d-catalogue.json';

/** With the cases learnt since the page was loaded, so that each download holds the earlier ones. */
let grown: string | null = null;

/** Gives the case's worker the site's catalogue, if there is one. Rejects if that cannot be had. */
export async function loadCatalogue(open: OpenCase): Promise<void> {
  const url = open.host.settings.catalogue;
  const file = grown ?? (url === undefined ? null : await fetchText(url));
  if (file !== null)
    await open.computeWithoutRuns((worker) => worker.useCatalogue(file, url ?? FILE_NAME));
}

async function fetchText(url: string): Promise<string> {
  const response = await fetch(url, { cache: 'no-cache' }).catch(() => null);
  if (response?.ok) return response.text();
  throw new Error(text.notFetched(url, response?.status ?? null));
}

/** A broken catalogue must not stop a reconstruction. */
export async function prepareCatalogue(open: OpenCase): Promise<void> {
  await loadCatalogue(open).catch((error: unknown) =>
    open.notify(text.defaultUsed(messageOf(error)), 'warning'),
  );
}

/** Downloads the catalogue with this case learnt. The viewer cannot write to the site's server. */
export async function learnCase(open: OpenCase): Promise<void> {
  await loadCatalogue(open);
  const { file, isKnown, lengthMm, treeCount } = await open.computeWithoutRuns((worker) =>
    worker.learn(open.toCase()),
  );
  grown = file;
  download(FILE_NAME, file, 'application/json');
  open.notify(
    isKnown ? text.known : text.learnt(strings.reading.millimetres(lengthMm), treeCount),
    isKnown ? 'info' : 'success',
  );
}
