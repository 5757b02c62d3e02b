import express, { type RequestHandler } from 'express';
import { gateway } from './gateway';

// From version 2 of the conformance statement of Azure's DICOM service.
const WITHHELD = ['OB', 'OD', 'OF', 'OL', 'OV', 'OW', 'UN'];
const [DEFAULT_LIMIT, GREATEST_LIMIT] = [100, 200];
const SEARCHABLE_IN_STUDY = ['SeriesInstanceUID', 'Modality', 'SOPInstanceUID'];
const RETURNED = ['0020000D', '0020000E', '00080060', '00081090', '00080018'];

type Json = Record<string, { vr: string; Value?: unknown[] }>;

function keeping(keep: (tag: string, vr: string) => boolean, dataset: Json): Json {
  return Object.fromEntries(
    Object.entries(dataset)
      .filter(([tag, { vr }]) => keep(tag, vr))
      .map(([tag, element]) => [
        tag,
        element.vr === 'SQ'
          ? { ...element, Value: element.Value?.map((item) => keeping(keep, item as Json)) }
          : element,
      ]),
  );
}

function service(root: string): RequestHandler {
  const metadata: RequestHandler = async ({ path }, response) => {
    const instances: Json[] = await (await fetch(root + path)).json();
    response.json(instances.map((one) => keeping((_, vr) => !WITHHELD.includes(vr), one)));
  };
  const search: RequestHandler = async ({ path, query }, response) => {
    const { limit = DEFAULT_LIMIT, offset = 0, includefield = '', ...keys } = query;
    const isSupported = Object.keys(keys).every((key) => SEARCHABLE_IN_STUDY.includes(key));
    if (!isSupported || Number(limit) > GREATEST_LIMIT) return void response.sendStatus(400);
    const matches: Json[] = await (
      await fetch(`${root}${path}?${new URLSearchParams(keys as Record<string, string>)}`)
    ).json();
    const seriesNumber = (match: Json) => Number(match['00200011']?.Value?.[0] ?? 0);
    // It lists the newest first, for which the highest series number stands in.
    const page = matches
      .sort((a, b) => seriesNumber(b) - seriesNumber(a))
      .slice(Number(offset), Number(offset) + Number(limit));
    const wanted = [...RETURNED, ...String(includefield).split(',')];
    if (!page.length) return void response.sendStatus(204);
    response.json(page.map((match) => keeping((tag) => wanted.includes(tag), match)));
  };
  return express
    .Router()
    .get(/\/metadata$/, metadata)
    .get(/^\/studies\/.+\/(series|instances)$/, search)
    .get(/\/bulk\//, (_, response) => void response.sendStatus(404));
}

/** Makes the local archive answer as Azure's does. */
export const azure = gateway((target) => [
  express.Router().use('/dicom-web', service(`${target}/dicom-web`)),
]);
