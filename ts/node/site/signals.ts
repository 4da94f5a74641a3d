/** Resolves at the first of the signals. They stay caught, so that a second cannot cut the shutdown short. */
export function signalled(...signals: NodeJS.Signals[]): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of signals) process.on(signal, () => resolve());
  });
}
