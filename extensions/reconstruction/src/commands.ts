import { clearDrafts } from '@vessel3d/host/drafts';
import { onOpenCase } from '@vessel3d/host/session';
import type { ReconstructionCommand } from './names';
import { cancelReconstruction, reconstruct } from './reconstruct';
import { saveToStudy } from './saving/save';

export const commands = {
  reconstructVessels: onOpenCase((open) => reconstruct(open)),
  cancelVesselReconstruction: onOpenCase(cancelReconstruction),
  saveVesselCase: onOpenCase(saveToStudy),
  clearVesselDrafts: clearDrafts,
} satisfies Record<ReconstructionCommand, unknown>;
