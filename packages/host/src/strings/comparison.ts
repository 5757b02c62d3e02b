import { t } from './translate';

const perSecond = (rate: number): number => Number(rate.toPrecision(3));

export const comparison = {
  title: 'Before and after',
  show: 'Show',
  oneInjection: 'One injection',
  sides: ['Before', 'After'],
  byHand: 'Compare as before and after',
  view: 'Direction',
  views: { frontal: 'Frontal', lateral: 'Lateral' },
  noMatchingView: 'These injections have no view in common, so they cannot be compared.',
  notOneView: 'These runs are set up as two views of one injection, so they cannot be compared.',
  regionOf: (name: string, side: string): string => `${name} (${side.toLowerCase()})`,
  aligning: 'Aligning the runs…',
  inlet: 'Inlet',
  foundInlet: 'Found in the images',
  alignedOnFound: 'Time 0 is the arrival at the inlet found in the images: the dashed circle.',
  alignedOn: (region: string): string => t`Time 0 is the arrival at ${region}.`,
  later: (seconds: number): string =>
    Math.abs(seconds) < 0.005
      ? t`The bolus gets there equally soon in both runs.`
      : t`In the run after, the bolus gets there ${Math.abs(seconds).toFixed(2)} s ${seconds < 0 ? t`earlier` : t`later`}.`,
  whereToRead: 'The Bolus arrival tab compares regions.',
  clocks: {
    rough:
      "The frames miss the start or the peak of the inlet's bolus, so the clocks are only roughly aligned.",
    apart:
      'The inlet has no arrival in one of the runs, so the clocks are not aligned. Mark a region that fills in both, and choose it as the inlet.',
  },
  shared: {
    bone: 'The vessels of these runs look different, so regions follow the bone. Check that the same artery was injected.',
    nothing:
      "The images could not be matched, so regions do not follow the head's shift. Check each region in both runs.",
  },
  angles: (apartDeg: number): string =>
    t`The angles differ by ${apartDeg.toFixed(0)}°, so a region may not hold the same vessels in both runs.`,
  unknownAngles: 'Angles are missing. Check that both runs look from one direction.',
  frameRates: ([before, after]: readonly number[]): string =>
    t`The frame rates differ: ${perSecond(before)} a second before, ${perSecond(after)} after. Changes much shorter than a frame are doubtful.`,
  magnification: (ratio: number): string =>
    t`The magnification differs: ${ratio.toFixed(2)} times as large after. Regions are scaled to suit.`,
  pixelSize: (ratio: number): string =>
    t`The image sizes differ: ${ratio.toFixed(2)} times as many pixels across after. Regions are scaled to suit.`,
  densities: 'The runs store their values differently, so peaks and areas cannot be compared.',
  timeAxis: 'Time after the inlet, s',
  key: 'Dashed: before. Solid: after.',
  hint: 'Mark a region in either run with the Region tool to see how it changed.',
  change: 'Change',
  changesOf: (name: string): string => t`${name} before and after`,
  relative: (name: string, reference: string): string => t`${name} against ${reference}`,
  exportChanges: 'Export the changes as CSV',
  exportCurves: 'Export the curves as CSV',
};
