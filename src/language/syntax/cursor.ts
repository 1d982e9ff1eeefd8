import { FIRST_STEP, type GrammarStep } from './grammar.js';

/** A step of the grammar that has been taken, with the calls of rules that led to it. */
interface Frame {
  readonly step: GrammarStep;
  readonly caller?: Frame;
}

/**
 * Where the tokens of a statement so far have led in the grammar. It tells what may come next, and builds no tree.
 * Alternatives that start alike are followed side by side, until a token decides between them.
 */
export class Cursor {
  static readonly START = new Cursor([entered([FIRST_STEP], undefined)]);

  private constructor(private readonly alternatives: readonly Frame[]) {}

  /** The cursor after a token of this kind, if one may come next. */
  after(kind: string): Cursor | undefined {
    let reached: Frame[] | undefined;
    for (let frame of this.alternatives) {
      // As in Langium's parser, a rule takes as much as it can before it returns to its caller.
      let ways = frame.step.next.get(kind);
      while (!ways && frame.step.mayEndRule && frame.caller) ways = (frame = frame.caller).step.next.get(kind);
      const frames = ways?.map((way) => entered(way, frame.caller));
      if (frames) reached = reached ? [...reached, ...frames] : frames;
    }
    return reached && new Cursor(reached);
  }

  /** Whether the tokens so far are a whole statement. */
  get canEnd(): boolean {
    return this.alternatives.some((frame) => !unfinished(frame));
  }

  /** The kinds of token that lead towards the end of the statement, without those that only start an optional part. */
  get required(): string[] {
    const frames = this.alternatives.map(unfinished);
    const depths = frames.map((frame) => stepsTo(frame).length);
    const nearestToEnd = frames.filter((_, index) => depths[index] === Math.min(...depths));
    return [...new Set(nearestToEnd.flatMap((frame) => frame?.step.required ?? []))];
  }

  /** All the kinds of token that may come next. */
  get allowed(): string[] {
    const kinds = this.alternatives.flatMap((frame) => stepsTo(frame).flatMap((step) => [...step.next.keys()]));
    return [...new Set(kinds)].filter((kind) => this.after(kind));
  }

  /** The rule that took the last token. */
  get rule(): string {
    return this.alternatives[0].step.rule;
  }

  /** The rule and property that took the last token, as in `Operand.operator`. */
  get place(): string {
    return this.alternatives[0].step.place;
  }

  /** The rules and places that the last token is within, in any of the alternatives. */
  get places(): ReadonlySet<string> {
    return new Set(this.alternatives.flatMap(stepsTo).flatMap(({ rule, place }) => [rule, place]));
  }

  /** The rule of the statement, or the first of those that it may still be. */
  get statement(): string | undefined {
    return stepsTo(this.alternatives[0]).at(-2)?.rule;
  }
}

/** The frame at the end of a way. */
function entered(way: readonly GrammarStep[], caller: Frame | undefined): Frame {
  let frame = { step: way[0], caller };
  for (let index = 1; index < way.length; index++) frame = { step: way[index], caller: frame };
  return frame;
}

/** The innermost frame whose rule needs another token. */
function unfinished(innermost: Frame): Frame | undefined {
  let frame: Frame | undefined = innermost;
  while (frame?.step.mayEndRule) frame = frame.caller;
  return frame;
}

/** The step of a frame and those of its callers, from the inside out. */
function stepsTo(innermost: Frame | undefined): GrammarStep[] {
  const steps: GrammarStep[] = [];
  for (let frame = innermost; frame; frame = frame.caller) steps.push(frame.step);
  return steps;
}
