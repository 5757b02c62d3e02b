import { arteryTitle, type InjectedArtery } from '@vessel3d/core/vessel';
import { t, translated } from './translate';

const injected = (injection: InjectedArtery): string => translated(arteryTitle(injection));

export const naming = {
  injection: 'Injection',
  injected,
  foundInjection: (found?: InjectedArtery): string =>
    found ? t`${injected(found)} (automatic)` : t`Automatic`,
  title: 'Named vessels',
  show: (vessel: string): string => t`Show ${vessel}`,
  colour: (vessel: string): string => t`Colour of ${vessel}`,
  figures: (length: string, confidence: string): string => `${length}, ${confidence}`,
  rowKey: 'Its length, and the confidence in its name. Click to select it.',
  howToName: 'To rename a vessel, click it in this list or on the tree.',
  name: 'Name of the selection',
  rename: 'Rename',
  renamesListed: 'Renames the whole of this vessel.',
  renames: {
    way: 'Names the whole way from the inlet.',
    stretch: 'Names the selected stretch.',
    fed: 'Names the branch and all that it feeds.',
  },
  nameHint: 'A standard name such as "left M1" gets its code. An empty one makes it unknown.',
  unknown: 'Unknown',
  hidden: (vessels: readonly string[]): string => t`Hidden: ${vessels.join(', ')}`,
  learn: 'Add this case to the catalogue',
  learnHint:
    'Check the tree and its names first. Downloads the catalogue with its sure, named arteries learnt, and nothing about the patient.',
  learnt: (length: string, treeCount: number): string =>
    t`${length} of artery were learnt. The downloaded catalogue holds ${treeCount} trees; give it to your administrator.`,
  known: 'The catalogue holds this tree already, and was downloaded unchanged.',
  thisCase: 'This case',
  unscaled:
    'This case has no scale, so it cannot be learnt. Enter its geometry and reconstruct again.',
  notFetched: (url: string, status: number | null): string =>
    t`The site's catalogue ${url} could not be loaded (${status === null ? t`no answer` : t`HTTP ${status}`})`,
  defaultUsed: (fault: string): string => t`${fault}. The default catalogue is used instead.`,
};
