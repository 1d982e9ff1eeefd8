import { NO_STEP } from './step-rings.js';

/**
 * Rooted trees in which each node knows the number of nodes at and below it, and the sum of their rates. That sum is what
 * the step up from the node must carry. Each change costs a walk to the root.
 */
export class RateForest {
  /** For each node. A root has `NO_STEP`, and no parent that means anything. */
  readonly stepsUp: number[] = [];
  readonly parents: number[] = [];
  readonly rates: number[] = [];
  readonly sizes: number[] = [];
  private changed: number[] = [];
  private readonly isChanged: boolean[] = [];

  /** It is a tree by itself. */
  addNode(): void {
    this.stepsUp.push(NO_STEP);
    this.parents.push(0);
    this.rates.push(0);
    this.sizes.push(1);
    this.isChanged.push(false);
  }

  add(start: number, rate: number, size = 0): void {
    const { stepsUp, parents, rates, sizes } = this;
    for (let node = start; ; node = parents[node]) {
      rates[node] += rate;
      sizes[node] += size;
      this.touch(node);
      if (stepsUp[node] === NO_STEP) return;
    }
  }

  /** The node becomes a root. */
  cut(node: number): void {
    this.stepsUp[node] = NO_STEP;
    this.touch(node);
    this.add(this.parents[node], -this.rates[node], -this.sizes[node]);
  }

  /** Turns the root's tree over so that `top` is at its top, and hangs it by the step below a node of another tree. */
  join(root: number, top: number, step: number, parent: number): void {
    const { stepsUp, parents, rates, sizes } = this;
    const rate = rates[root];
    const size = sizes[root];
    // Of the node that was passed last on the way up, as they were.
    let rateBelow = 0;
    let sizeBelow = 0;
    for (let node = top, newStep = step, newParent = parent; ;) {
      const oldStep = stepsUp[node];
      const oldParent = parents[node];
      const oldRate = rates[node];
      const oldSize = sizes[node];
      stepsUp[node] = newStep;
      parents[node] = newParent;
      rates[node] = rate - rateBelow;
      sizes[node] = size - sizeBelow;
      this.touch(node);
      if (oldStep === NO_STEP) break;
      rateBelow = oldRate;
      sizeBelow = oldSize;
      newStep = oldStep ^ 1;
      newParent = node;
      node = oldParent;
    }
    this.add(parent, rate, size);
  }

  /** The nodes whose rate or step up may have changed since this was last called. */
  takeChanged(): number[] {
    const { changed } = this;
    for (const node of changed) this.isChanged[node] = false;
    this.changed = [];
    return changed;
  }

  private touch(node: number): void {
    if (!this.isChanged[node]) this.changed.push(node);
    this.isChanged[node] = true;
  }
}
