import type { Host } from '../ohif';

/** OHIF has one history of undo. This gives each case its own, so that none uses up another's steps. */
export function historySwitch({ cornerstone }: Host): (key: string | null) => void {
  const { DefaultHistoryMemo: history, HistoryMemo } = cornerstone.utilities.HistoryMemo;
  const kept = new Map<string | null, object>();
  let current: string | null = null;
  return (key) => {
    kept.set(current, { ...history });
    Object.assign(history, kept.get(key) ?? new HistoryMemo());
    current = key;
  };
}
