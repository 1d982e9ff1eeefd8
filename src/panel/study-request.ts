import { useEffect, useState } from 'preact/hooks';
import type { Figure } from './figure.js';
import type { Scene } from './hosts/host.js';

/** Holds a command's request back until the result is that of the present text, and unfolds the section that it is for. */
export function useStudyRequest(
  { request: latest, status }: Scene,
  setFolded: Figure['setFolded'],
): Pick<Figure, 'request' | 'meetRequest'> {
  const [metId, setMetId] = useState<number>();
  const request = status.stale || status.solving || latest?.id === metId ? undefined : latest;
  useEffect(() => request && setFolded(request.kind, false), [request?.id]);
  return { request, meetRequest: () => setMetId(request?.id) };
}
