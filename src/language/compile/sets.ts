import type { Name, SetDefinition, SetExpression } from '../generated/ast.js';
import { mentionOf } from '../mentions.js';
import type { Definition } from '../scope.js';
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
    const set = this.value(node);
    return set && membersOf(set, this.names.scope.goods.length);
  }

  value(node: SetExpression): SetValue | undefined {
    switch (node.$type) {
      case 'AllGoods':
        return EVERYTHING;
      case 'SetReference':
        return this.named(this.names.expect(mentionOf(node.name), ['set', 'good', 'parameter']));
      case 'SetLiteral':
        return combine([fixedSet([]), ...node.members.flatMap((member) => this.listed(member))], () => '+');
      case 'SetIntersection':
        return combine(
          node.operands.map((operand) => this.value(operand)),
          () => '&',
        );
      case 'SetSum':
        return combine(
          node.operands.map((operand) => this.value(operand)),
          (index) => plainForm(node.operators[index]) as SetOperator,
        );
    }
  }

  private listed(member: Name): (SetValue | undefined)[] {
    return this.names.expectListed(member, ['good', 'set'])?.map((definition) => this.named(definition)) ?? [undefined];
  }

  private named(definition: (Definition & { kind: 'set' | 'good' | 'parameter' }) | undefined): SetValue | undefined {
    if (definition?.kind === 'set') return this.defined.get(definition.node);
    return definition && (definition.kind === 'parameter' ? THE_PARAMETER : fixedSet([definition.index]));
  }
}

function combine(
  operands: readonly (SetValue | undefined)[],
  operatorAfter: (index: number) => SetOperator,
): SetValue | undefined {
  if (!operands.every((operand) => operand !== undefined)) return undefined;
  return combineSets(
    operands,
    operands.slice(1).map((_, index) => operatorAfter(index)),
  );
}
