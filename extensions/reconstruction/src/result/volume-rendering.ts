import { STORED_FOR_ONE } from '@vessel3d/core/projector';
import { listen, onAbort, VOLUME_PRESET, type Host } from '@vessel3d/host/ohif';

/** Voxel value, opacity and RGB. A wall lies near 0.6; thinner or less likely vessels fade out. */
const STOPS = [
  { at: 0, opacity: 0, colour: [0.2, 0.05, 0.05] },
  { at: 0.25, opacity: 0, colour: [0.45, 0.12, 0.1] },
  { at: 0.6, opacity: 0.6, colour: [0.95, 0.35, 0.25] },
  { at: 1, opacity: 1, colour: [1, 0.75, 0.6] },
];

/** Cornerstone finds a 3D preset by name in its own list, so ours sits there while the mode is open. */
export function addVolumePreset({ cornerstone }: Host, signal: AbortSignal): void {
  const counted = (numbers: number[]): string => [numbers.length, ...numbers].join(' ');
  const preset = {
    name: VOLUME_PRESET,
    scalarOpacity: counted(STOPS.flatMap(({ at, opacity }) => [at * STORED_FOR_ONE, opacity])),
    colorTransfer: counted(STOPS.flatMap(({ at, colour }) => [at * STORED_FOR_ONE, ...colour])),
    gradientOpacity: '4 0 1 255 1',
    shade: '1',
    ambient: '0.35',
    diffuse: '0.8',
    specular: '0.2',
    specularPower: '10',
    interpolation: '1',
  };
  const presets = cornerstone.CONSTANTS.VIEWPORT_PRESETS;
  presets.push(preset);
  onAbort(signal, () => presets.splice(presets.indexOf(preset), 1));
}

/** Cornerstone takes two samples a voxel. One is enough for smooth tubes, and twice as fast. */
export function sampleOncePerVoxel({ cornerstone }: Host, signal: AbortSignal): void {
  const rendering = (cornerstone.getConfiguration().rendering ??= {});
  const { volumeRendering } = rendering;
  rendering.volumeRendering = { ...volumeRendering, sampleDistanceMultiplier: 2 };
  onAbort(signal, () => Object.assign(rendering, { volumeRendering }));
}

/** Leaves the vessels clear of the viewport's edges. */
const OPENING_ZOOM = 0.9;

export function frameEachVolume(
  { cornerstone, services: { cornerstoneViewportService } }: Host,
  signal: AbortSignal,
): void {
  listen(
    cornerstoneViewportService,
    'VIEWPORT_DATA_CHANGED',
    signal,
    ({ viewportId }: { viewportId: string }) => {
      const viewport = cornerstoneViewportService.getCornerstoneViewport(viewportId);
      if (!(viewport instanceof cornerstone.BaseVolumeViewport)) return;
      viewport.setZoom(OPENING_ZOOM);
      viewport.render();
    },
  );
}
