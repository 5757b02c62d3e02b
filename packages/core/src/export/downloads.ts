import { encode } from 'fast-png';
import { strToU8 } from 'fflate';
import { formatTable } from '../basics';
import {
  assertAnswered,
  caveatsOf,
  findingsCsv,
  findingsOf,
  findingsText,
  type Result,
} from '../findings';
import { DOWNLOADS, type DownloadKind } from '../output-kinds';
import { volumeOf, type Picture } from '../projector';
import { formatSwc, wayConfidences } from '../vessel';
import { treeStill } from './captures';
import { formatGltf } from './gltf';
import { letteredVolume } from './lettered-volume';
import { formatNifti } from './nifti';
import { overlayStill } from './overlay';
import { shapesOf, type Shapes } from './shapes';
import { formatStl } from './stl';
import { surfaceOf } from './surface';

export interface Download {
  fileName: string;
  mimeType: string;
  /** It fills its buffer, which may be transferred. */
  bytes: Uint8Array<ArrayBuffer>;
}

type Content = string | Uint8Array | Promise<Uint8Array>;

const ofShapes =
  (write: (shapes: Shapes) => Content) =>
  (result: Result): Content =>
    write(shapesOf(result));

const WRITERS: Record<DownloadKind, (result: Result) => Content> = {
  stl: ofShapes(({ model, marks }) => formatStl(surfaceOf(model), marks)),
  gltf: ofShapes(formatGltf),
  swc: ofShapes(swcOf),
  nifti: ofShapes(({ model, marks, unscaled }) =>
    formatNifti(unscaled ? letteredVolume(volumeOf(model)) : volumeOf(model), marks, unscaled),
  ),
  findingsCsv: (result) => findingsCsv(findingsOf(result), caveatsOf(result)),
  nodesCsv: ofShapes(nodesCsv),
  findingsText: (result) => findingsText(findingsOf(result), caveatsOf(result)),
  png: (result) => formatPng(treeStill(result)),
  overlay: (result) => formatPng(overlayStill(result)),
};

export function formatPng({ rows, columns, rgb }: Picture): Uint8Array {
  return encode({ width: columns, height: rows, channels: 3, data: rgb }, { zlib: { level: 1 } });
}

export async function makeDownload(kind: DownloadKind, result: Result): Promise<Download> {
  assertAnswered(result);
  const content = await WRITERS[kind](result);
  const bytes = new Uint8Array(typeof content === 'string' ? strToU8(content) : content);
  return { ...DOWNLOADS[kind], bytes };
}

const UNSCALED_NOTE = 'UNSCALED: the geometry was assumed, so no size is a measurement';

function swcOf({ model, unscaled, marks, reasons }: Shapes): string {
  const notes = [...(unscaled ? [UNSCALED_NOTE] : []), marks.join('; '), ...reasons];
  const heading = notes.map((note) => `# ${note.replace(/\s+/g, ' ')}\n`).join('');
  return heading + formatSwc(model.tree, unscaled ? 'unscaled' : 'mm');
}

/** Numbered as in the SWC file. The first row's note holds the marks. */
function nodesCsv({ model, unscaled, marks, reasons }: Shapes): string {
  const unit = unscaled ? 'unscaled' : 'mm';
  const ways = wayConfidences(model.tree);
  const sizes = ['left', 'posterior', 'head', 'radius'].map((name) => `${name}_${unit}`);
  return formatTable([
    ['id', 'parent', 'type', ...sizes, 'arrival_s', 'confidence', 'note', 'way_confidence'],
    ...model.tree.nodes.map(({ parent, type, position, radiusMm, arrivalS, confidence }, at) => [
      at + 1,
      parent < 0 ? -1 : parent + 1,
      type,
      ...position,
      radiusMm,
      arrivalS,
      confidence,
      at === 0 ? [...marks, ...reasons].join('; ') : null,
      ways[at],
    ]),
  ]);
}
