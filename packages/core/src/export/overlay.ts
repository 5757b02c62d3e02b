import { caveatsOf, requireTree, type Result } from '../findings';
import { project } from '../geometry';
import { factorToFit, shrink } from '../image';
import { blackPicture, CAPTION_COLUMNS, magnify, withCaptions, type Picture } from '../projector';
import { peakImage } from '../run';
import { leadOf } from '../case';
import { SURE } from '../vessel';
import { peakPicture } from './run-pictures';

const SIDE_PX = 520;
const COLOURS = { sure: [0, 190, 90], doubtful: [255, 130, 0] };

/** The centerlines over each plane's vessels, to check a result at a glance. */
export function overlayStill(result: Result): Picture {
  const { model } = requireTree(result);
  const { nodes } = model.tree;
  const panels = model.planes.flatMap(({ runId, view }) => {
    const own = leadOf(result.case).views.find((other) => other.runId === runId);
    if (!own || model.nonTubes) return [];
    const factor = factorToFit(view, SIDE_PX);
    const peak = shrink(peakImage(result.analyse(own).subtracted), factor);
    const picture = peakPicture(peak);
    for (const { position, confidence } of nodes) {
      const { x, y } = project(view, position);
      const [column, row] = [x, y].map((px) => Math.round((px + 0.5) / factor - 0.5));
      if (column >= 0 && row >= 0 && column < peak.columns && row < peak.rows)
        picture.rgb.set(
          COLOURS[confidence >= SURE ? 'sure' : 'doubtful'],
          3 * (row * peak.columns + column),
        );
    }
    return magnify(picture, Math.ceil(CAPTION_COLUMNS / 2 / peak.columns));
  });
  const { marks, reasons } = caveatsOf(result);
  const shown = panels.length ? panels : [blackPicture({ rows: 1, columns: CAPTION_COLUMNS })];
  return withCaptions(shown, {
    marks: [...marks, ...reasons],
    arrivalRangeS: null,
    key: 'Green: sure.  Orange: doubtful.',
  });
}
