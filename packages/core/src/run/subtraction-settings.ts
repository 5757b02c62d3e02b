import { z } from 'zod';

const shiftPx = z.number().min(-500).max(500);

/** The user's choices for one run. Whatever is absent is taken from the header or the images. */
export const subtractionSettingsSchema = z
  .object({
    /** Counted from 0; their mean is the mask. */
    maskFrames: z.array(z.int().nonnegative()).min(1),
    /** Whether the mask follows the head from frame to frame. On unless set to false. */
    autoShift: z.boolean(),
    /** Moves the mask toward higher columns and rows, on top of the automatic shift. */
    manualShift: z.object({ x: shiftPx, y: shiftPx }),
    /** `masked`: subtract a mask. `subtracted`: stored subtracted. `unmasked`: no frame is free of contrast. */
    kind: z.enum(['masked', 'subtracted', 'unmasked']),
  })
  .partial();

export type SubtractionSettings = z.infer<typeof subtractionSettingsSchema>;
export type RunKind = NonNullable<SubtractionSettings['kind']>;
