import type { VNode } from 'preact';
import type { PanelHost } from '../hosts/host.js';

export function CloseButton({ host }: { readonly host: PanelHost }): VNode {
  return (
    <button type="button" class="plain" onClick={() => host.act?.({ kind: 'close' })}>
      Find the best goods to close
    </button>
  );
}
