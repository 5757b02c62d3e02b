export const PERFUSION_QUANTITIES = ['flow', 'volume', 'transitS', 'tmaxS'] as const;
export type PerfusionQuantity = (typeof PERFUSION_QUANTITIES)[number];

export const isPerfusion = (quantity: string): quantity is PerfusionQuantity =>
  PERFUSION_QUANTITIES.some((other) => other === quantity);
