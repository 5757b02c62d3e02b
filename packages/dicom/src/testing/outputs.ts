import { gunzipSync } from 'node:zlib';
import { makeDownload } from '@vessel3d/core/export';
import { OUTPUT_KINDS, type DownloadKind, type OutputKind } from '@vessel3d/core/output-kinds';
import { readDataset } from '../file';
import type { Dataset } from '../read';
import { writeOutputs, type DicomObject, type ResultToSave } from '../write';
import { validationErrors } from './programs';

export const IODS: Record<OutputKind | 'case', string> = {
  volume: 'XRay3DAngiographicImage',
  segmentation: 'Segmentation',
  arrivalMap: 'ParametricMap',
  captures: 'MultiframeTrueColorSCImage',
  report: 'Comprehensive3DSR',
  surface: 'EncapsulatedSTL',
  perfusion: 'ParametricMap',
  case: 'RawData',
};

export const writeAll = (result: ResultToSave): DicomObject[] =>
  OUTPUT_KINDS.flatMap((kind) => writeOutputs(kind, result));

export const errorsIn = (objects: DicomObject[]): string[] =>
  objects.flatMap(({ kind, bytes }) =>
    validationErrors(bytes, IODS[kind as OutputKind]).map((error) => `${kind}: ${error}`),
  );

export const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');

/** Its text and sequences, without the padding. */
export function headerOf(bytes: Uint8Array): Dataset {
  const trimmed = (_: string, value: unknown): unknown =>
    typeof value === 'string' ? value.replace(/[ \0]$/, '') : value;
  return JSON.parse(JSON.stringify(readDataset(bytes, 'object'), trimmed)) as Dataset;
}

export async function downloadedText(kind: DownloadKind, result: ResultToSave): Promise<string> {
  const { bytes } = await makeDownload(kind, result);
  return textOf(kind === 'nifti' ? gunzipSync(bytes) : bytes);
}
