import { type ReactNode, startTransition, useEffect, useRef, useState } from 'react';
import { inTurn } from './inTurn.ts';

const REST_MS = 400;
/** A card that shows no more than its heading at the foot of the window is not yet in view. */
const HEADING_HEIGHT = 72;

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
    const observer = new IntersectionObserver((entries) => setInSight(entries.at(-1)!.isIntersecting), {
      rootMargin: `0px 0px -${HEADING_HEIGHT}px`,
    });
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (inSight || painted.current === children) return;
    let withdraw: (() => void) | undefined;
    const timer = setTimeout(() => (withdraw = inTurn(() => setRested(children))), REST_MS);
    return () => {
      clearTimeout(timer);
      withdraw?.();
    };
  }, [inSight, children]);

  return (
    <div ref={element} className="stack" aria-busy={painted.current !== children}>
      {painted.current}
    </div>
  );
}

/** Lets the rest of the screen paint first: a large table then follows its chart by a frame. */
export function Afterwards({ children }: { children: ReactNode }): ReactNode {
  const [shown, setShown] = useState<ReactNode>(null);
  useEffect(() => {
    // Not withdrawn when the children change, or a steady drag would never let it through.
    requestAnimationFrame(() => setTimeout(() => startTransition(() => setShown(children))));
  }, [children]);
  return (
    <div className="stack" aria-busy={shown !== children}>
      {shown}
    </div>
  );
}
