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
import { tour } from './tour';
import { tools, tracing } from './tracing';
import { connectI18n, t, translated } from './translate';
import { viewing } from './viewing';

/** Every word of the viewer's own. Texts are translated in place, and functions translate as they are called. */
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
      t`${typed} can be read two ways: type ${typed.replace(',', '')} or ${typed.replace(',', '.')}.`,
    outOfRange: (min: number, max: number): string => t`Type a number from ${min} to ${max}.`,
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
  tour,
  exporting,
  save,
  savedReport,
  storedWork,
};

export { translated };

/** Call it before anything is shown. OHIF reloads the page when its language changes. */
export function translateStrings(...how: Parameters<typeof connectI18n>): void {
  if (connectI18n(...how)) translateWithin(strings);
}

function translateWithin(table: object): void {
  for (const [key, value] of Object.entries(table) as [string, unknown][]) {
    if (typeof value === 'string') Object.assign(table, { [key]: translated(value) });
    else if (typeof value === 'object' && value) translateWithin(value);
  }
}
