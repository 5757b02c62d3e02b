import { anglesText } from '@vessel3d/core/geometry';
import { t } from './translate';

export const runs = {
  title: 'Runs',
  name: (description: string, series: string, instance: string): string =>
    [description || t`Run`, [series, instance].filter(Boolean).join('.')].filter(Boolean).join(' '),
  opening: 'Opening the study…',
  none: 'This study has no X-ray angiography run that can be read.',
  noCase: 'No run is open. Choose the runs in the Vessel 3D panel.',
  pair: 'Pair',
  byHand: 'Paired by hand',
  pairByHand: 'Choose the planes',
  proposed: 'Paired by time and angles, not by the headers. Check that both show one injection.',
  notAPair:
    'The headers do not mark these runs as a biplane pair. Check that they show the same vessels.',
  sameTwice: 'Both planes show the same run. Choose another run for one of them.',
  sameInjection: 'One injection, one clock',
  separateClocks:
    'The runs are taken as separate injections, so their arrival times are not compared.',
  closed: 'its runs were closed first',
  bulkDataFailed: (address: string, status: string): string =>
    t`The archive did not send ${address} (${status}).`,
  noBulkData: 'the data source did not return its contents',
  frameCountDiffers: (run: string): string =>
    t`${run}: the viewer offers another number of frames than the header states.`,
  otherFile: (run: string): string => t`${run}: another image was sent in its place.`,
  frameFailed: (run: string, frame: number): string =>
    t`${run}: frame ${frame} could not be loaded, so none of the run is used. `,
  notGrey: (run: string, frame: number): string =>
    t`${run}: frame ${frame} is not a grey image of the stated size.`,
};

export const geometry = {
  title: (plane: string, status: string): string => t`${plane} geometry${status && ` (${status})`}`,
  incomplete: 'needed',
  partlyEstimated: 'estimated',
  ask: 'The header lacks these values. Enter them for a scale and for 3D.',
  correct: (problems: readonly string[]): string => t`Correct this: ${problems.join('; ')}.`,
  headerFaults: (problems: readonly string[]): string => t`In the header: ${problems.join('; ')}.`,
  fields: {
    primaryAngleDeg: 'LAO (+) or RAO (−), °',
    secondaryAngleDeg: 'CRA (+) or CAU (−), °',
    sourceToDetectorMm: 'Source to detector, mm',
    sourceToIsocentreMm: 'Source to isocentre, mm',
    pixelSpacingMm: 'Detector pixel, mm',
  },
  missing: 'missing',
  entered: 'entered by you',
  estimated: (how: string): string => t`estimated ${how}`,
  right: 'Right edge',
  bottom: 'Lower edge',
  directions: { L: 'Left', R: 'Right', P: 'Posterior', A: 'Anterior', H: 'Head', F: 'Feet' },
  assume: 'These are a frontal and a lateral',
  frontal: 'Frontal',
  assumed: 'The geometry is estimated from the images, so no size is a measurement.',
  noAngles: 'Angles unknown',
  angles: anglesText,
};

export const orientation = {
  question: 'Which way do the images face?',
  howToCheck:
    'Check the letters on the images against the anatomy or a side marker, and click a pair to swap it. Wrong letters mirror the result.',
  lettersOf: (plane: string): string => t`Letters of ${plane}`,
  letters: [
    (left: string, right: string): string => `${left} ↔ ${right}`,
    (top: string, bottom: string): string => `${top} ↕ ${bottom}`,
  ],
  swap: ['Swap the letters at the sides', 'Swap the letters at the top and bottom'],
  remember: 'Remember for this device',
  notRemembered: 'This browser cannot remember the answer, and will ask again.',
  confirm: 'Confirm the letters',
  reopen: 'Check the letters…',
};
