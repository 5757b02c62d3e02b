/** Resolves once the page has done what is waiting, such as a click or a drawing. */
export const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
