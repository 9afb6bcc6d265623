import { type ComponentType, type ReactNode, startTransition, useEffect, useState } from 'react';

export type OnDemand = ComponentType & { preload(): void };

/** As React's `lazy`, without the 300 ms for which Suspense holds back what has already loaded. */
export function onDemand(load: () => Promise<{ default: ComponentType }>): OnDemand {
  let Loaded: ComponentType | undefined;
  const fetchCode = async (): Promise<void> => void (Loaded = (await load()).default);

  function Loader(): ReactNode {
    const [outcome, setOutcome] = useState<{ error?: unknown }>();
    const waits = !Loaded;
    useEffect(() => {
      if (waits)
        fetchCode().then(
          () => startTransition(() => setOutcome({})),
          (error) => setOutcome({ error }),
        );
    }, [waits]);
    if (outcome?.error) throw outcome.error;
    return Loaded ? <Loaded /> : <div aria-busy />;
  }
  // A failure shows when the component is drawn.
  return Object.assign(Loader, { preload: () => void fetchCode().catch(() => undefined) });
}
