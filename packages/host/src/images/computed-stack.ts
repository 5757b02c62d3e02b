import type { Types } from '@cornerstonejs/core';
import type { ImageSize } from '@vessel3d/core/geometry';
import type { GreyWindow } from '@vessel3d/core/run';
import { COMPUTED_SCHEME, type Cornerstone } from '../ohif';

/** Above OHIF's own providers, which know nothing of these images. */
const PROVIDER_PRIORITY = 20_000;

export interface StackSource extends ImageSize {
  count: number;
  /** For 16-bit grey images; null for RGB ones. */
  window: GreyWindow | null;
  pixels(index: number): Promise<Uint16Array | Uint8Array>;
  /** Cornerstone's metadata modules, other than those about pixel values. */
  metadata(type: string, index: number): unknown;
}

export interface ComputedStack {
  imageIds: string[];
  /** Frees the images, which must be off the screen. */
  release: () => void;
}

/** The host's prefetcher may still ask for a released image, and shows a failure to the user. */
const RELEASED: { source: StackSource; index: number } = {
  source: {
    count: 1,
    rows: 1,
    columns: 1,
    window: null,
    pixels: () => Promise.resolve(new Uint8Array(3)),
    metadata: () => undefined,
  },
  index: 0,
};

const images = new Map<string, { source: StackSource; index: number }>();
let isRegistered = false;
let stackCount = 0;

/** Offers pictures that we compute to Cornerstone, as images like any other. */
export function createComputedStack(cornerstone: Cornerstone, source: StackSource): ComputedStack {
  register(cornerstone);
  stackCount += 1;
  const imageIds = Array.from(
    { length: source.count },
    (_, index) => `${COMPUTED_SCHEME}:stack-${stackCount}/${index}`,
  );
  imageIds.forEach((imageId, index) => images.set(imageId, { source, index }));
  function release(): void {
    for (const imageId of imageIds) {
      images.delete(imageId);
      if (cornerstone.cache.getImageLoadObject(imageId)) {
        cornerstone.cache.removeImageLoadObject(imageId, { force: true });
      }
    }
  }
  return { imageIds, release };
}

function register(cornerstone: Cornerstone): void {
  if (isRegistered) return;
  isRegistered = true;
  cornerstone.imageLoader.registerImageLoader(COMPUTED_SCHEME, (imageId: string) => ({
    promise: loadImage(cornerstone, imageId),
  }));
  cornerstone.metaData.addProvider(provideMetadata, PROVIDER_PRIORITY);
}

function provideMetadata(type: string, imageId: unknown): unknown {
  const image = images.get(imageId as string);
  if (!image) return undefined;
  const { rows, columns, window } = image.source;
  const bits = window ? 16 : 8;
  switch (type) {
    case 'imagePixelModule':
      return {
        rows,
        columns,
        samplesPerPixel: window ? 1 : 3,
        photometricInterpretation: window ? 'MONOCHROME2' : 'RGB',
        bitsAllocated: bits,
        bitsStored: bits,
        highBit: bits - 1,
        pixelRepresentation: 0,
      };
    case 'voiLutModule':
      return { windowCenter: [window?.centre ?? 128], windowWidth: [window?.width ?? 256] };
    case 'modalityLutModule':
      return { rescaleSlope: 1, rescaleIntercept: 0 };
    default:
      return image.source.metadata(type, image.index);
  }
}

async function loadImage(cornerstone: Cornerstone, imageId: string): Promise<Types.IImage> {
  const { source, index } = images.get(imageId) ?? RELEASED;
  try {
    const plane = source.metadata('imagePlaneModule', index) as
      Partial<Types.ImagePlaneModule> | undefined;
    return toImage(cornerstone, imageId, { ...source, plane }, await source.pixels(index));
  } catch (error) {
    if (images.has(imageId)) throw error;
    return loadImage(cornerstone, imageId);
  }
}

function toImage(
  cornerstone: Cornerstone,
  imageId: string,
  { rows, columns, window, plane }: StackSource & { plane?: Partial<Types.ImagePlaneModule> },
  pixels: Uint16Array | Uint8Array,
): Types.IImage {
  const numberOfComponents = window ? 1 : 3;
  return {
    imageId,
    rows,
    columns,
    height: rows,
    width: columns,
    numberOfComponents,
    color: !window,
    rgba: false,
    invert: false,
    dataType: window ? 'Uint16Array' : 'Uint8Array',
    minPixelValue: 0,
    maxPixelValue: window ? 65_535 : 255,
    slope: 1,
    intercept: 0,
    windowCenter: window?.centre ?? 128,
    windowWidth: window?.width ?? 256,
    voiLUTFunction: cornerstone.Enums.VOILUTFunctionType.LINEAR,
    rowPixelSpacing: plane?.rowPixelSpacing ?? 1,
    columnPixelSpacing: plane?.columnPixelSpacing ?? 1,
    sizeInBytes: pixels.byteLength,
    imageQualityStatus: cornerstone.Enums.ImageQualityStatus.FULL_RESOLUTION,
    getPixelData: () => pixels,
    getCanvas: () => document.createElement('canvas'),
    voxelManager: cornerstone.utilities.VoxelManager.createImageVoxelManager({
      width: columns,
      height: rows,
      scalarData: pixels,
      numberOfComponents,
    }),
  };
}
