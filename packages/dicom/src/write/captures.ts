import { arrivalCaptures, turningMovie, type Movie } from '@vessel3d/core/export';
import { caveatsOf, treeOf } from '@vessel3d/core/findings';
import { identify } from '../read';
import { SOP_CLASSES } from '../read/sop-classes';
import {
  commentsOn,
  derivedInstance,
  SERIES_NUMBERS,
  type Saving,
  type TreeSaving,
} from './derived';
import { encode, type DicomObject, type Instance } from './encode';
import { identityOf, sourcesUid, spatialIdentity, type Identity } from './identity';
import { sourceImage } from './slices';
import { copyLossiness, deniesBurntText, hasBurntText, referencesTo } from './sources';
import { hashUid } from './uid';

/** Uncompressed, for any archive: a turn in steps of 10° is 32 MB. */
const MOVIE_FRAMES = 36;
const MOVIE_SIDE_PX = 512;
const FRAME_TIME_TAG = 0x0018_1063;

/** Each plane's 2D arrival map, and then the turning tree if there is one. */
export function writeCaptures(saving: Saving): DicomObject[] {
  const maps = arrivalCaptures(saving).map(({ runId, plane, picture }) => {
    const sources = saving.sources.filter((source) => identify(source).sopInstanceUid === runId);
    const identity = identityOf(sourcesUid(sources), hashUid(picture.rgb));
    return encode('captures', `capture-plane-${plane}.dcm`, {
      ...capture({ ...saving, sources }, identity, plane, `arrival, plane ${plane}`, {
        frameCount: 1,
        frame: () => picture,
      }),
      // It asks for text that identifies the patient. A map has the run's pixels, so only the run can deny that.
      BurnedInAnnotation: sources.every(deniesBurntText) ? 'NO' : 'YES',
    });
  });
  const tree = treeOf(saving);
  return tree ? [...maps, writeMovie({ ...saving, ...tree })] : maps;
}

function writeMovie(saving: TreeSaving): DicomObject {
  const movie = turningMovie(saving, MOVIE_FRAMES, MOVIE_SIDE_PX);
  const identity = spatialIdentity(saving, 'movie', caveatsOf(saving));
  return encode('captures', 'capture-turning.dcm', {
    ...capture(saving, identity, 0, 'turning 3D', movie),
    BurnedInAnnotation: saving.sources.some(hasBurntText) ? 'YES' : 'NO',
    FrameIncrementPointer: FRAME_TIME_TAG,
    FrameTime: movie.frameTimeMs,
    RecommendedDisplayFrameRate: Math.round(1000 / movie.frameTimeMs),
  });
}

/** A Multi-frame True Color Secondary Capture. */
function capture(
  saving: Saving,
  identity: Identity,
  plane: number,
  name: string,
  movie: Pick<Movie, 'frameCount' | 'frame'>,
): Instance {
  const { rows, columns, rgb } = movie.frame(0);
  const pixels = new Uint8Array(movie.frameCount * rgb.length);
  for (let index = 0; index < movie.frameCount; index++)
    pixels.set(index ? movie.frame(index).rgb : rgb, index * rgb.length);
  const runs = referencesTo(saving.sources);
  return {
    ...derivedInstance(saving, identity, {
      sopClassUid: SOP_CLASSES.colourCapture,
      modality: 'OT',
      number: SERIES_NUMBERS.captures + plane,
      name,
    }),
    ...copyLossiness(saving.sources),
    SourceImageSequence: runs.length ? runs.map(sourceImage) : undefined,
    ImageType: ['DERIVED', 'SECONDARY'],
    ImageComments: commentsOn(caveatsOf(saving), saving.report),
    ConversionType: 'WSD',
    BodyPartExamined: 'HEAD',
    PatientOrientation: [],
    Rows: rows,
    Columns: columns,
    NumberOfFrames: movie.frameCount,
    SamplesPerPixel: 3,
    PhotometricInterpretation: 'RGB',
    PlanarConfiguration: 0,
    BitsAllocated: 8,
    BitsStored: 8,
    HighBit: 7,
    PixelRepresentation: 0,
    PixelData: pixels.buffer,
  };
}
