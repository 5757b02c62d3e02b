import { leadOf } from '@vessel3d/core/case';
import { axesOf } from '@vessel3d/core/export';
import { caveatsOf, inputIn, PERFUSION_CODES, PERFUSION_NOTE } from '@vessel3d/core/findings';
import { isocentreMmPerPixel, resolveGeometry, type Vec3 } from '@vessel3d/core/geometry';
import { isTime, PERFUSION_QUANTITIES, perfusionOf } from '@vessel3d/core/run';
import { identify } from '../read';
import { code, CODES } from './codes';
import { commentsOn, SERIES_NUMBERS, type Saving } from './derived';
import { encode, type DicomObject } from './encode';
import { identityOf, sourcesUid, uidOf } from './identity';
import { parametricMap } from './parametric-map';
import { axialSlices, groupsFromRuns } from './slices';
import { referencesTo } from './sources';

const NAMES = { flow: 'flow', volume: 'volume', transitS: 'mtt', tmaxS: 'tmax' };
const ORIGIN: Vec3 = [0, 0, 0];

/**
 * Each in a frame of reference of its own, since a projection has no depth. A Parametric Map must state its
 * directions and its scale, so a run that lacks them gets none.
 */
export function writePerfusionMaps(saving: Saving): DicomObject[] {
  return leadOf(saving.case).views.flatMap((view, plane) => {
    const { run, subtracted } = saving.analyse(view);
    const perfusion = perfusionOf(subtracted, inputIn(saving.case, view.runId));
    const axes = axesOf(saving, view);
    const { known } = resolveGeometry(run.description.geometry, view.geometry);
    const mmPerPixel = isocentreMmPerPixel(known);
    if (!perfusion || !axes || !mmPerPixel) return [];
    const { rows, columns, factor, maps } = perfusion;
    const sources = saving.sources.filter((one) => identify(one).sopInstanceUid === view.runId);
    const grid = {
      size: [columns, rows, 1] as const,
      originMm: ORIGIN,
      voxelMm: factor * mmPerPixel,
    };
    const caveats = caveatsOf(saving);
    const isUnscaled = leadOf(saving.case).assumedLateralFaces !== undefined;
    return PERFUSION_QUANTITIES.flatMap((quantity, at) => {
      const values = new Map([...maps[quantity].entries()].filter(([, value]) => value >= 0));
      if (!values.size) return [];
      const content = [sourcesUid(sources), axes.right, axes.down, grid];
      const identity = {
        ...identityOf(content, quantity, [...values]),
        frameOfReferenceUid: uidOf(content),
      };
      const { value, scheme, meaning } = PERFUSION_CODES[quantity];
      const name = `${isUnscaled && !saving.report ? 'UNSCALED ' : ''}2D ${NAMES[quantity]}, plane ${plane + 1}`;
      return encode('perfusion', `perfusion-${NAMES[quantity]}-plane-${plane + 1}.dcm`, {
        ...parametricMap({ ...saving, sources }, identity, {
          rows,
          columns,
          frames: 1,
          values,
          series: {
            number: SERIES_NUMBERS.perfusion + PERFUSION_QUANTITIES.length * plane + at,
            name,
          },
          label: NAMES[quantity],
          explanation: `${meaning}, projected`,
          quantity: code(value, scheme, meaning),
          unit: isTime(quantity) ? CODES.second : code('1', 'UCUM', 'no units'),
          groups: {
            ...groupsFromRuns(grid, referencesTo(sources)),
            PlaneOrientationSequence: { ImageOrientationPatient: [...axes.right, ...axes.down] },
          },
        }),
        ...axialSlices(grid, identity),
        ContentLabel: 'PERFUSION',
        ContentDescription: caveats.marks[0],
        ContentCreatorName: '',
        ImageComments: commentsOn({ ...caveats, reasons: [PERFUSION_NOTE] }),
      });
    });
  });
}
