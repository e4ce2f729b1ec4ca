import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** The page's only use of raw markup. `svg` must come from the document renderers, which escape all text. */
export function InlineSvg({ svg }: { svg: string }): VNode {
  return <div class="drawing" dangerouslySetInnerHTML={{ __html: svg }} />;
}

/** Tracks an element's size in pixels (0 while hidden), so that an SVG can be rendered without scaling its text. */
export function useElementSize(): [RefObject<HTMLDivElement | null>, { width: number; height: number }] {
  const ref = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current as HTMLDivElement;
    const updateSize = (): void => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(updateSize);
    updateSize();
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}
