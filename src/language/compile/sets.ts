import type { SetDefinition, SetExpression, SetLiteral } from '../generated/ast.js';
import { mentionOf } from '../mentions.js';
import type { Definition } from '../scope.js';
import { spanOf } from '../spans.js';
import { plainForm } from '../syntax/words.js';
import type { Names } from './names.js';
import {
  combineSets,
  EVERYTHING,
  fixedSet,
  membersOf,
  THE_PARAMETER,
  type SetOperator,
  type SetValue,
} from './set-values.js';

/** Evaluates set expressions. Undefined means that an error has been reported, here or where a name is defined. */
export class Sets {
  readonly defined = new Map<SetDefinition, SetValue>();

  constructor(private readonly names: Names) {}

  /** The goods of a set outside a rank function. */
  goods(node: SetExpression): number[] | undefined {
    const set = this.stored(node);
    return set && membersOf(set, this.names.scope.goods.length);
  }

  /** The goods of a named set. It has none if it has an error. */
  goodsOf(definition: SetDefinition): number[] {
    const set = this.defined.get(definition);
    return set ? membersOf(set, this.names.scope.goods.length) : [];
  }

  /** A set whose goods will be listed. */
  stored(node: SetExpression): SetValue | undefined {
    const set = this.value(node);
    const size = set && (set.rest === 0 ? set.bits.size : this.names.scope.goods.length);
    return size !== undefined && this.names.countMembers(size, spanOf(node)) ? set : undefined;
  }

  value(node: SetExpression): SetValue | undefined {
    switch (node.$type) {
      case 'AllGoods':
        return EVERYTHING;
      case 'SetReference':
        return this.named(this.names.expect(mentionOf(node.name), ['set', 'good', 'parameter']));
      case 'SetLiteral':
        return this.literal(node);
      case 'SetIntersection':
        return this.combine(
          node,
          node.operands.map((operand) => this.value(operand)),
          () => '&',
        );
      case 'SetSum':
        return this.combine(
          node,
          node.operands.map((operand) => this.value(operand)),
          (index) => plainForm(node.operators[index]) as SetOperator,
        );
    }
  }

  private literal(node: SetLiteral): SetValue | undefined {
    const listed = node.members.map((member) => this.names.expectListed(member, ['good', 'set']));
    if (!listed.every((definitions) => definitions !== undefined)) return undefined;
    const members = listed.length === 1 ? listed[0] : listed.flat();
    const goods = members.filter((member) => member.kind === 'good').map(({ index }) => index);
    const sets = members.filter(({ kind }) => kind === 'set').map((set) => this.named(set));
    return sets.length === 0 ? fixedSet(goods) : this.combine(node, [fixedSet(goods), ...sets], () => '+');
  }

  private named(definition: (Definition & { kind: 'set' | 'good' | 'parameter' }) | undefined): SetValue | undefined {
    if (definition?.kind === 'set') return this.defined.get(definition.node);
    return definition && (definition.kind === 'parameter' ? THE_PARAMETER : fixedSet([definition.index]));
  }

  private combine(
    node: SetExpression,
    operands: readonly (SetValue | undefined)[],
    operatorAfter: (index: number) => SetOperator,
  ): SetValue | undefined {
    if (!operands.every((operand) => operand !== undefined)) return undefined;
    const size = operands.reduce((sum, { bits }) => sum + bits.size, 0);
    const operators = operands.slice(1).map((_, index) => operatorAfter(index));
    return this.names.countMembers(size, spanOf(node)) ? combineSets(operands, operators) : undefined;
  }
}
