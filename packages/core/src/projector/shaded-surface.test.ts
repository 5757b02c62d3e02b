import { fork } from '../methods/flow/testing/scene';
import { meshOf } from './mesh';
import { renderSurface } from './shaded-surface';
import { renderSurface as plainSurface } from './testing/plain-surface';

test('the surface is drawn as its plain version draws it', () => {
  const mesh = meshOf({ tree: fork(), regions: [] });
  const colours = new Uint8Array(mesh.positions.length).map((_, at) => [250, 120, 40][at % 3]);
  const camera = {
    centre: [0, 2, -4],
    mmPerPixel: 0.5,
    rows: 101,
    columns: 87,
    primaryAngleDeg: 35,
    secondaryAngleDeg: 12,
  };
  const [found, oracle] = [renderSurface, plainSurface].map(
    (draw) => draw(mesh, colours, camera).rgb,
  );
  expect(oracle.filter((byte) => byte > 30).length).toBeGreaterThan(1000);
  // The plain one rounds after each of a pixel's four samples.
  expect(found.filter((byte, at) => Math.abs(byte - oracle[at]) > 2).length).toBeLessThan(10);
});
