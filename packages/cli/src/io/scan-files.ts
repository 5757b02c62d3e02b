import fs from 'node:fs';
import { InputError } from '@vessel3d/core/basics';
import type { Case } from '@vessel3d/core/case';
import { findScanVessels, parseNifti, type ScanVessels } from '@vessel3d/core/scan';
import { readImageFrames } from '@vessel3d/dicom/file';
import {
  describeOtherPatient,
  describeScan,
  identify,
  isScanImage,
  loadScan,
  type Dataset,
  type ScanSeries,
} from '@vessel3d/dicom/read';
import { Option } from 'commander';
import { onFile, readBytes } from './files';
import { filesBelow, headerIfDicom } from './run-files';

export interface ScanOptions {
  scan?: string;
  samePatient?: true;
}

export interface OpenScan {
  /** As the case names it. */
  named: NonNullable<Case['scan']>;
  /** Absent for a NIfTI file. */
  series?: ScanSeries;
  findVessels(): Promise<ScanVessels>;
}

export const scanOptions = (): Option[] => [
  new Option(
    '--scan <folder-or-nifti>',
    "the patient's CTA, MRA or 3DRA: it fixes depth and parents, and one plane is then enough",
  ),
  new Option('--same-patient', "the scan is this patient's, though its header names another"),
];

/** Reads only a DICOM scan's headers, so that a wrong one is refused at once. */
export function openScan(
  { scan: place, samePatient }: ScanOptions,
  run: Dataset,
): OpenScan | undefined {
  if (place === undefined) {
    if (samePatient) throw new InputError('--same-patient needs --scan');
    return undefined;
  }
  const isFolder = onFile(place, 'read', () => fs.statSync(place)).isDirectory();
  const headers = (isFolder ? filesBelow(place) : [place]).flatMap(headerIfDicom);
  if (!isFolder && !headers.length) {
    return {
      named: { studyUid: '', seriesUid: '' },
      findVessels: () => Promise.resolve(findScanVessels(parseNifti(readBytes(place), place))),
    };
  }
  const images = headers.filter(({ dataset }) => isScanImage(dataset));
  const series = describeScan(
    images.map(({ dataset }) => dataset),
    place,
  );
  const other = images.map(({ dataset }) => describeOtherPatient(run, dataset)).find(Boolean);
  if (other && !samePatient) {
    throw new InputError(
      `${place} and the runs belong to ${other}; give --same-patient if they are one person`,
    );
  }
  const { studyUid, seriesUid } = identify(series.source);
  const pixelsOf = (image: number): ReturnType<typeof readImageFrames> =>
    readImageFrames(readBytes(images[image].file), images[image].file);
  return {
    named: { studyUid, seriesUid },
    series,
    findVessels: async () => findScanVessels(await loadScan(series, pixelsOf)),
  };
}
