export const NO_STEP = -1;

/**
 * A graph that gains and loses arcs. Arc k is two steps: 2k goes along it, and 2k + 1 against it. The steps that start
 * at a node form a ring.
 */
export class StepRings {
  /** Where each step starts. So it ends at `starts[step ^ 1]`. */
  readonly starts: number[] = [];
  /** For each node, a step of its ring, or `NO_STEP`. Any one of them may be put here. */
  readonly firsts: number[] = [];
  private readonly nexts: number[] = [];
  private readonly previous: number[] = [];

  addNode(): void {
    this.firsts.push(NO_STEP);
  }

  addArc(tail: number, head: number): number {
    this.addStep(tail);
    this.addStep(head);
    return this.starts.length / 2 - 1;
  }

  hasArc(arc: number): boolean {
    return this.nexts[2 * arc] !== NO_STEP;
  }

  removeArc(arc: number): void {
    this.removeStep(2 * arc);
    this.removeStep(2 * arc + 1);
  }

  /** The step after this one in its ring, or `NO_STEP` if that is the first again. */
  after(step: number): number {
    const next = this.nexts[step];
    return next === this.firsts[this.starts[step]] ? NO_STEP : next;
  }

  private addStep(node: number): void {
    const { firsts, nexts, previous } = this;
    const step = this.starts.push(node) - 1;
    const isAlone = firsts[node] === NO_STEP;
    nexts.push(isAlone ? step : firsts[node]);
    previous.push(isAlone ? step : previous[firsts[node]]);
    nexts[previous[step]] = step;
    previous[nexts[step]] = step;
    if (isAlone) firsts[node] = step;
  }

  private removeStep(step: number): void {
    const { firsts, nexts, previous } = this;
    const node = this.starts[step];
    nexts[previous[step]] = nexts[step];
    previous[nexts[step]] = previous[step];
    if (firsts[node] === step) firsts[node] = nexts[step] === step ? NO_STEP : nexts[step];
    nexts[step] = NO_STEP;
  }
}
