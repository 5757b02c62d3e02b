import type { Palette } from '@vessel3d/core/run';
import { persist } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';

/** The reader's own, in this browser. */
export const paletteChoice = createStore<{ palette: Palette }>()(
  persist((): { palette: Palette } => ({ palette: 'rainbow' }), { name: 'vessel3d.palette' }),
);
