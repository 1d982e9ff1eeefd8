// The messages between the webview and the extension that hosts it. This file holds types only.
import type { Action, Questions, Scene } from './host.js';

export type ToPanel =
  | { readonly kind: 'scene'; readonly scene: Scene }
  | { readonly kind: 'cursor'; readonly cursor: Scene['cursor'] }
  | { readonly kind: 'answer'; readonly id: number; readonly answer?: Questions[keyof Questions][1] };

export type FromPanel = { readonly kind: 'ready' } | Question | Action;

export interface Question {
  readonly kind: 'question';
  readonly id: number;
  /** The result that the question is about. */
  readonly serial: number | undefined;
  readonly name: keyof Questions;
  readonly question: Questions[keyof Questions][0];
}
