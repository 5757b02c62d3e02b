import { distance } from '@vessel3d/core/geometry';
import { createPhantom } from '@vessel3d/core/phantom';
import { parseSwc } from '@vessel3d/core/vessel';
import { blackPicture, drawText } from '../../core/src/projector/picture';
import { revalued } from '../../dicom/src/testing/layouts';
import { fileOf, scanOf, type Scan } from '../../dicom/src/testing/scans';
import { Sandbox } from './testing/command';

const box = new Sandbox();
const SIZE = 320;
const { runs, tree } = createPhantom('asymmetric', { size: SIZE });
const name = blackPicture({ rows: SIZE, columns: SIZE });
drawText(name, 6, 4, 'DOE^JANE 1950-01-01');

/** Subtracted with no pixel shift, but for a native first frame, with a name, and blank at the end. */
function fromConsole(scan: Scan): Scan {
  const { frames } = scan;
  const valueOf = (value: number, x: number, y: number, frame: number) => {
    const pixel = y * SIZE + x;
    if (frame === frames.length - 1) return 0;
    const shown = frame === 0 ? value : 2500 + value - (frames[0][pixel] + frames[1][pixel]) / 2;
    return shown * (1 - name.rgb[3 * pixel] / 255);
  };
  return revalued(scan, valueOf, {
    MaskSubtractionSequence: undefined,
    PixelIntensityRelationship: 'DISP',
  });
}

const withCorner = (scan: Scan): Scan =>
  revalued(scan, (value, x, y, frame) => ((x < 130 && y < 32) || frame === 6 ? 0 : value));

test.each([fromConsole, withCorner])('%p gives the true tree and times', (spoil) => {
  runs.forEach((run, plane) => box.write(`${spoil.name}/${plane}`, fileOf(spoil(scanOf(run)))));
  box.succeed(`reconstruct ${spoil.name} --out ${spoil.name}-result`);
  const { nodes } = parseSwc(box.read(`${spoil.name}-result/tree.swc`).toString(), 'tree');
  const shareNear = (some: typeof nodes, others: typeof nodes) =>
    some.filter((node) =>
      others.some(
        (other) =>
          distance(other.position, node.position) < 1 &&
          Math.abs(other.arrivalS - node.arrivalS) < 0.1,
      ),
    ).length / some.length;
  expect(shareNear(nodes, tree.nodes)).toBeGreaterThan(0.95);
  expect(shareNear(tree.nodes, nodes)).toBeGreaterThan(0.95);
});
