import type { Span } from '../../core/formula/formula.js';
import { compare, toRatio, type Ratio } from '../../core/ratio.js';
import { range } from '../../core/sets.js';
import type { Limit, MinimumBound, Quota } from '../generated/ast.js';
import { showName, showNumber } from '../problem.js';
import { listedNames } from '../ranges.js';
import { placeOf, type Definition } from '../scope.js';
import { spanOf } from '../spans.js';
import type { Compiler } from './compiler.js';

/** A quota, a limit or a minimum, with the statement or the row of a data file that set it. */
export interface StatedBound extends Pick<Definition, 'span' | 'origin'> {
  readonly goods: readonly number[];
  readonly value: Ratio;
  /** What the user calls its set of goods, if anything. */
  readonly name?: string;
}

/** A good's own bound comes from the most specific of these that applies to it. */
export const LEVELS = { each: 0, eachIn: 1, inFile: 2, own: 3 };

/** Collects the bounds of one kind. All three kinds are written in the same forms. */
export class Bounds {
  /** False once a statement could not be evaluated. */
  isSound = true;
  private readonly shared: StatedBound[] = [];
  private readonly single = Object.values(LEVELS).map(() => new Map<number, StatedBound>());

  constructor(
    private readonly word: 'quota' | 'limit' | 'minimum',
    private readonly compiler: Compiler,
  ) {}

  /** Those of single goods in the order of the goods, then those of sets. */
  list(): StatedBound[] {
    const own = range(this.compiler.goodNames.length).flatMap((good) => this.ownBoundOf(good) ?? []);
    return [...own, ...this.shared];
  }

  addStatement(statement: Quota | Limit | MinimumBound): void {
    const { sets, goodNames } = this.compiler;
    const goods = statement.goods ? sets.goods(statement.goods) : range(goodNames.length);
    const value = this.valueOf(statement);
    const level = this.levelOf(statement);
    const name =
      level === undefined && statement.goods?.$type === 'SetReference' ? statement.goods.name.text : undefined;
    if (goods && value) this.add({ goods, value, name, span: spanOf(statement) }, level);
    else this.isSound = false;
  }

  /** Gives each good this bound of its own, unless it has a lower one. */
  capEach(value: Ratio, span: Span): void {
    for (const good of this.compiler.goodNames.keys()) {
      const own = this.ownBoundOf(good);
      if (!own || compare(own.value, value) > 0) this.single[LEVELS.own].set(good, { goods: [good], value, span });
    }
  }

  /** With a level, the bound is on each of its goods. Without one, it is on their total. */
  add(bound: StatedBound, level?: number): void {
    const { word, single, compiler } = this;
    if (level === undefined) {
      if (bound.goods.length > 0) this.shared.push(bound);
      else if (word === 'minimum' && bound.value.n > 0n)
        compiler.problems.error(
          'minimum-not-met',
          bound.span,
          'This minimum is on a set with no goods, so it cannot be met. Name its goods, or remove it.',
        );
      return;
    }
    const clash = bound.goods.find((good) => single[level].has(good));
    if (clash === undefined) {
      for (const good of bound.goods) single[level].set(good, { ...bound, goods: [good] });
      return;
    }
    const earlier = single[level].get(clash)!;
    const where = earlier.origin ? `, in row ${earlier.origin.row} of ${earlier.origin.path}` : '';
    const name = showName(compiler.goodNames[clash]);
    const hasOwn = `${name} already has a ${word} of its own${where}. Remove one of the two.`;
    const message = [
      `There is already a "${word} each" for all goods. Remove one of the two.`,
      `${name} already falls under another "${word} each in". Make the two sets disjoint, so that one number applies to it.`,
      hasOwn,
      hasOwn,
    ][level];
    compiler.problems.error('duplicate-quota', bound.span, message, {
      related: [{ message: `The other ${word} is here.`, ...placeOf(earlier) }],
    });
  }

  private ownBoundOf(good: number): StatedBound | undefined {
    return this.single.findLast((level) => level.has(good))?.get(good);
  }

  private valueOf({ value }: Quota | Limit | MinimumBound): Ratio | undefined {
    const number = this.compiler.expressions.value(value);
    if (!number?.lt(0)) return number && toRatio(number);
    this.compiler.problems.error(
      'negative-quota',
      spanOf(value),
      `A ${this.word} must be 0 or more, but this is ${showNumber(toRatio(number))}.`,
    );
    return undefined;
  }

  /** A named set shares its bound even when it has a single good, so only `a` and `{a}` give a good its own. */
  private levelOf({ each, goods }: Quota | Limit | MinimumBound): number | undefined {
    if (each) return goods ? LEVELS.eachIn : LEVELS.each;
    const names = goods?.$type === 'SetReference' ? [goods.name] : goods?.$type === 'SetLiteral' ? goods.members : [];
    return names.length === 1 &&
      listedNames(names[0])?.count === 1 &&
      this.compiler.scope.lookUp('value', names[0].text)?.kind === 'good'
      ? LEVELS.own
      : undefined;
  }
}
