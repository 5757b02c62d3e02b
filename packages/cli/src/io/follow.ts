import type { Case } from '@vessel3d/core/case';
import type { ViewAnnotation } from '@vessel3d/core/trace';
import { InvalidArgumentError } from 'commander';

export type Follow = NonNullable<ViewAnnotation['follow']>;

const FRAME_COLUMN_ROW = /^([1-9]\d{0,3}),(\d{1,4}(?:\.\d+)?),(\d{1,4}(?:\.\d+)?)$/;

/** Users count frames from 1, as viewers show them. */
export function parseFollow(text: string): Follow {
  const [frame, x, y] = FRAME_COLUMN_ROW.exec(text)?.slice(1).map(Number) ?? [];
  if (!frame) throw new InvalidArgumentError('Write a frame, a column and a row, as in 6,410,388.');
  return { frame: frame - 1, x, y };
}

/** The case with a click on its first run. */
export function withFollow(input: Case, follow: Follow | undefined): Case {
  if (!follow) return input;
  const [first, ...others] = input.annotation.views;
  return {
    ...input,
    annotation: { ...input.annotation, views: [{ ...first, follow }, ...others] },
  };
}
