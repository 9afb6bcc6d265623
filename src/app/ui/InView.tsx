import { type ReactNode, startTransition, useEffect, useRef, useState } from 'react';

/**
 * Repaints its children only while they are on screen during a burst of changes, such as a drag. Out of sight they
 * catch up once the changes rest, so that they are right for a search, a print or a screen reader.
 */
export function InView({ children }: { children: ReactNode }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [inSight, setInSight] = useState(true);
  const [rested, setRested] = useState(children);
  const painted = useRef(children);
  if (inSight || rested === children) painted.current = children;

  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setInSight(entries.at(-1)!.isIntersecting));
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (inSight) return;
    const timer = setTimeout(() => startTransition(() => setRested(children)), 400);
    return () => clearTimeout(timer);
  }, [inSight, children]);

  return (
    <div ref={element} className="stack" aria-busy={painted.current !== children}>
      {painted.current}
    </div>
  );
}
