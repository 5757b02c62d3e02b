import { enteredGeometrySchema, type GeometryField } from '@vessel3d/core/geometry';

/** A header is held to the same limits as the user's entries. */
export function isWithinLimits(field: GeometryField, value: unknown): boolean {
  return enteredGeometrySchema.shape[field].safeParse(value).success;
}
