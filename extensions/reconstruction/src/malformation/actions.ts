import type { MalformationVessel, VesselRole } from '@vessel3d/core/analysis/malformation';
import { anchorAt } from '@vessel3d/core/correct';
import type { Annotation } from '@vessel3d/core/trace';
import type { ModelPlane } from '@vessel3d/core/vessel';
import type { OpenCase } from '@vessel3d/host/session';

type Stated = NonNullable<Annotation['malformation']>;

export function state(open: OpenCase, change: Stated): void {
  open.edit((work) => ({
    ...work,
    annotation: {
      ...work.annotation,
      malformation: { ...work.annotation.malformation, ...change },
    },
  }));
}

export function giveRole(
  open: OpenCase,
  planes: readonly ModelPlane[],
  vessel: MalformationVessel,
  role: VesselRole,
): void {
  const roles = open.work.annotation.malformation?.roles ?? [];
  state(open, { roles: [...roles, { at: anchorAt(planes, vessel), role }] });
}
