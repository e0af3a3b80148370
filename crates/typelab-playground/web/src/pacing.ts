// Keeps work from piling up while someone types.

/** Starts `work`, or if it is under way, has it start once more when it ends. */
export function oneAtATime(work: () => Promise<void>): () => void {
  let wanted = 0;
  const drain = async (): Promise<void> => {
    try {
      for (let served = 0; served < wanted;) {
        served = wanted;
        await work();
      }
    } finally {
      wanted = 0;
    }
  };
  return () => {
    if (++wanted === 1) void drain();
  };
}

/** Starts `work` once the calls have paused for `milliseconds`, plus the last call's `longer`. */
export function afterPause(milliseconds: number, work: () => void): (longer?: number) => void {
  let timer = 0;
  return (longer = 0) => {
    clearTimeout(timer);
    timer = window.setTimeout(work, milliseconds + longer);
  };
}
