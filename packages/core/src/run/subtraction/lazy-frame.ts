import type { FloatImage } from '../../image';

/** Makes a frame's attenuation in place of the last one's, since a large run's would not all fit. */
export type LazyFrame = () => FloatImage;
