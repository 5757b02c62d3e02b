import type { Pixel } from '@vessel3d/core/geometry';
import type { Pointer } from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';

export interface Drag {
  move(to: Pixel): void;
  end(at: Pixel): void;
}

/** What one tool does with the mouse, in image pixels and free of Cornerstone. */
export interface Gesture {
  click?(open: OpenCase, at: Pointer): void;
  /** Null where there is nothing to drag. */
  drag?(open: OpenCase, from: Pointer): Drag | null;
  hover?(open: OpenCase, at: Pointer): void;
}
