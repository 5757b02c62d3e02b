import type { Host } from '@vessel3d/host/ohif';
import { strings } from '@vessel3d/host/strings';

const POLL_MS = 250;

const STOPS = [
  { name: 'planes', element: '.viewport-element', on: 'right' },
  { name: 'reconstruct', element: '.v3d-pinned', on: 'left' },
  { name: 'panels', element: '[data-cy="study-btn"]', on: 'bottom' },
] as const;

interface Tour {
  next(): void;
  complete(): void;
}

async function appears(selector: string): Promise<void> {
  while (!document.querySelector(selector))
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}

/** OHIF shows it once in each browser. */
export function addTour({ services }: Host, route: string): void {
  const text = strings.tour;
  const button = (label: string, step: keyof Tour): object => ({
    text: label,
    secondary: step === 'complete',
    action(this: Tour) {
      this[step]();
    },
  });
  const steps = STOPS.map(({ name, element, on }, at) => ({
    id: name,
    ...text.stops[name],
    attachTo: { element, on },
    beforeShowPromise: () => appears(element),
    buttons:
      at < STOPS.length - 1
        ? [button(text.skip, 'complete'), button(text.next, 'next')]
        : [button(text.done, 'next')],
  }));
  const tour = {
    id: 'vessel3dTour',
    route: `/${route}`,
    steps,
    tourOptions: { useModalOverlay: false },
  };
  services.customizationService.setCustomizations({ 'ohif.tours': { $push: [tour] } });
}
