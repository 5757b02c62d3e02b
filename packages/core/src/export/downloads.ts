import { encode } from 'fast-png';
import { strToU8 } from 'fflate';
import { formatTable } from '../basics';
import type { Report } from '../case';
import {
  findingsCsv,
  findingsOf,
  findingsText,
  isUnscaled,
  marksOf,
  reportOf,
  type Result,
} from '../findings';
import { DOWNLOADS, type DownloadKind } from '../output-kinds';
import { volumeOf } from '../reconstruct';
import { formatSwc, type VesselTree } from '../tree';
import { treeStill } from './captures';
import { formatGltf } from './gltf';
import { formatNifti } from './nifti';
import { formatStl } from './stl';
import { surfaceOf } from './surface';

export interface Download {
  fileName: string;
  mimeType: string;
  /** It fills its buffer, which may be transferred. */
  bytes: Uint8Array<ArrayBuffer>;
}

type Writer = (result: Result, report: Report) => string | Uint8Array | Promise<Uint8Array>;

const UNSCALED_NOTE = '# UNSCALED: the geometry was assumed, so no size is a measurement\n';

const WRITERS: Record<DownloadKind, Writer> = {
  stl: ({ model }, report) => formatStl(surfaceOf(model), marksOf(report)),
  gltf: ({ model }, report) => formatGltf(model, marksOf(report)),
  swc: ({ model }, report) =>
    `${isUnscaled(report) ? UNSCALED_NOTE : ''}# ${marksOf(report).join('; ')}\n${formatSwc(model.tree)}`,
  nifti: ({ model }, report) => formatNifti(volumeOf(model), marksOf(report), isUnscaled(report)),
  findingsCsv: (result, report) => findingsCsv(findingsOf(result), report),
  nodesCsv: ({ model }, report) => nodesCsv(model.tree, report),
  findingsText: (result, report) => findingsText(findingsOf(result), report),
  png: (result) => {
    const { rows, columns, rgb } = treeStill(result);
    return encode({ width: columns, height: rows, channels: 3, data: rgb }, { zlib: { level: 1 } });
  },
};

export async function makeDownload(kind: DownloadKind, result: Result): Promise<Download> {
  const content = await WRITERS[kind](result, reportOf(result));
  const bytes = new Uint8Array(typeof content === 'string' ? strToU8(content) : content);
  return { ...DOWNLOADS[kind], bytes };
}

/** Numbered as in the SWC file. The first row's note holds the marks. */
function nodesCsv({ nodes }: VesselTree, report: Report): string {
  const unit = isUnscaled(report) ? 'unscaled' : 'mm';
  const sizes = ['left', 'posterior', 'head', 'radius'].map((name) => `${name}_${unit}`);
  return formatTable([
    ['id', 'parent', 'type', ...sizes, 'arrival_s', 'confidence', 'note'],
    ...nodes.map(({ parent, type, position, radiusMm, arrivalS, confidence }, at) => [
      at + 1,
      parent < 0 ? -1 : parent + 1,
      type,
      ...position,
      radiusMm,
      arrivalS,
      confidence,
      at === 0 ? marksOf(report).join('; ') : null,
    ]),
  ]);
}
