import { OTHERS, spelledOut, tiersOf } from './agents.js';
import { statedTierCount, type Result } from './result.js';

/** Counts who has a share of what. It reads every row once, so make it only when it is needed. */
export class Claims {
  /** For each good, how many agents hold some of it as their first choice, as their second, and so on. Infinity is for unlisted. */
  private readonly holdersByChoice: Map<number, number>[];
  /** For each good, the numerator of the share that all its holders have, or -1 if they differ. */
  private readonly commonShares: (bigint | undefined)[] = [];
  private readonly holdersOfQuota: Int32Array;
  private readonly firstChoices: Int32Array;

  constructor(result: Result) {
    const { goodNames, agentNames, agents, declaration } = result.economy;
    const quotas = declaration.kind === 'quotas' ? declaration.quotas : [];
    const quotasOfGood = goodNames.map((): number[] => []);
    quotas.forEach(({ goods }, quota) => goods.forEach((good) => quotasOfGood[good].push(quota)));
    this.holdersByChoice = goodNames.map(() => new Map<number, number>());
    this.holdersOfQuota = new Int32Array(quotas.length);
    this.firstChoices = new Int32Array(goodNames.length);
    const lastHolder = new Int32Array(quotas.length).fill(-1);
    for (let agent = 0; agent < agentNames.length; agent++) {
      const tiers = tiersOf(agents, agent);
      const stated = statedTierCount(result.economy, agent);
      const [first = []] = tiers[0]?.[0] === OTHERS ? spelledOut(tiers, goodNames.length) : tiers;
      if (stated > 0) for (const good of first) this.firstChoices[good]++;
      for (const { good, choice: tier, amount } of result.row(agent).shares) {
        const choice = tier < stated ? tier : Infinity;
        this.holdersByChoice[good].set(choice, (this.holdersByChoice[good].get(choice) ?? 0) + 1);
        this.commonShares[good] = (this.commonShares[good] ?? amount.n) === amount.n ? amount.n : -1n;
        for (const quota of quotasOfGood[good]) {
          if (lastHolder[quota] !== agent) this.holdersOfQuota[quota]++;
          lastHolder[quota] = agent;
        }
      }
    }
  }

  holders(good: number): number {
    return [...this.holdersByChoice[good].values()].reduce((sum, count) => sum + count, 0);
  }

  /** How many agents have a share of the good, and rank it above the tier `choice`. */
  holdersAbove(good: number, choice: number): number {
    return [...this.holdersByChoice[good]].reduce((sum, [other, count]) => (other < choice ? sum + count : sum), 0);
  }

  /** How many agents have a share of any good of a declared quota. */
  holdersUnder(quota: number): number {
    return this.holdersOfQuota[quota];
  }

  /** How many agents have the good in their first tier, whether or not they have a share of it. */
  firstChoosers(good: number): number {
    return this.firstChoices[good];
  }

  isSharedEqually(good: number): boolean {
    return this.commonShares[good] !== -1n;
  }
}
