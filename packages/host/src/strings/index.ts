import { arrival } from './arrival';
import { comparison } from './comparison';
import { nearby } from './nearby';
import { failures } from './failures';
import { measuring } from './measuring';
import { malformation } from './malformation';
import { naming } from './naming';
import { correcting, reading } from './reading';
import { reconstruction } from './reconstruction';
import { geometry, orientation, runs } from './runs';
import { exporting, save, savedReport } from './saving';
import { scan } from './scan';
import { storedWork } from './stored-work';
import { stroke, study } from './study';
import { tools, tracing } from './tracing';
import { viewing } from './viewing';

/** Every word that the viewer's panels show, ready to translate. */
export const strings = {
  product: 'Vessel 3D',
  needsAngiography: 'Vessel 3D needs a study with X-ray angiography (XA).',
  planes: ['Plane A', 'Plane B'],
  advanced: 'Advanced',
  percent: (share: number): string => `${Math.round(100 * share)} %`,
  failures,
  form: {
    notANumber: 'Type a number, without its unit.',
    ambiguous: (typed: string): string =>
      `${typed} can be read two ways: type ${typed.replace(',', '')} or ${typed.replace(',', '.')}.`,
    outOfRange: (min: number, max: number): string => `Type a number from ${min} to ${max}.`,
  },
  runs,
  geometry,
  orientation,
  viewing,
  tools,
  tracing,
  arrival,
  comparison,
  reconstruction,
  nearby,
  reading,
  correcting,
  measuring,
  malformation,
  naming,
  scan,
  study,
  stroke,
  exporting,
  save,
  savedReport,
  storedWork,
};
