import type { RefCallback } from 'preact';
import { useCallback, useEffect, useRef, useState } from 'preact/hooks';
import { useFigure } from '../figure.js';
import type { Questions } from '../hosts/host.js';

interface Answered<Name extends keyof Questions> {
  readonly question: Questions[Name][0];
  readonly answer: Questions[Name][1];
}

/**
 * The latest answer about the result on show, with the question that it answers, which may be an earlier one.
 * One question is out at a time, so dragging a scroll bar skips the places passed and builds no queue.
 */
export function useAnswer<Name extends keyof Questions>(
  name: Name,
  question: Questions[Name][0] | undefined,
): Answered<Name> | undefined {
  const { host, serial } = useFigure();
  const [settled, setSettled] = useState<{ key: string; serial: number; answered?: Answered<Name> }>();
  const isWaiting = useRef(false);
  const key = JSON.stringify([serial, question]);

  useEffect(() => {
    if (!question || host.answerAtOnce || isWaiting.current || settled?.key === key) return;
    isWaiting.current = true;
    void host.ask(name, question).then((answer) => {
      isWaiting.current = false;
      setSettled({ key, serial, answered: answer && { question, answer } });
    });
  }, [key, settled]);

  if (question && host.answerAtOnce) return { question, answer: host.answerAtOnce(name, question) };
  return question && settled?.serial === serial ? settled.answered : undefined;
}

/** The width in pixels of the element that gets the returned ref. */
export function useWidth(): [RefCallback<HTMLElement>, number] {
  const [width, setWidth] = useState(0);
  const observe = useCallback((element: HTMLElement | null) => {
    if (!element) return undefined;
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [observe, width];
}

/** The greatest height in pixels that the element with the returned ref has had at the present width of the page. */
export function useGreatestHeight(): [RefCallback<HTMLElement>, number] {
  const [greatest, setGreatest] = useState({ pageWidth: 0, height: 0 });
  const observe = useCallback((element: HTMLElement | null) => {
    if (!element) return undefined;
    const measure = (): void => {
      const now = { pageWidth: window.innerWidth, height: element.offsetHeight };
      setGreatest((old) => (old.pageWidth === now.pageWidth && old.height >= now.height ? old : now));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [observe, greatest.height];
}

/** Whether the condition holds and has held for this long. */
export function useLasting(holds: boolean, milliseconds: number): boolean {
  const [hasLasted, setHasLasted] = useState(holds);
  useEffect(() => {
    if (!holds) return setHasLasted(false);
    const timer = setTimeout(() => setHasLasted(true), milliseconds);
    return () => clearTimeout(timer);
  }, [holds]);
  return holds && hasLasted;
}

export function usePrinting(): boolean {
  const [isPrinting, setIsPrinting] = useState(false);
  useEffect(() => {
    const ended = new AbortController();
    window.addEventListener('beforeprint', () => setIsPrinting(true), ended);
    window.addEventListener('afterprint', () => setIsPrinting(false), ended);
    return () => ended.abort();
  }, []);
  return isPrinting;
}
