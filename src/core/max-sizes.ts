/** The greatest sizes of input, as docs/language.md lists them. Anything larger is refused at once. */
export const MAX_SIZES = {
  sourceBytes: 16 * 2 ** 20,
  /** Names, numbers and signs in an .eps file. These bound its memory, which its size alone does not. */
  words: 9_000_000,
  wordsOutsideLists: 1_500_000,
  dataBytes: 512 * 2 ** 20,
  nesting: 100,
  tableEntries: 2 ** 20,
  declaredDigits: 1_000,
  computedDigits: 10_000,
  goods: 100_000,
  /** The names that ranges stand for, and the goods of every set that is worked out, over the whole file. */
  setMembers: 20_000_000,
  agents: 5_000_000,
  /** The lengths of all preference lists together. */
  listEntries: 200_000_000,
  /** Eating rates are sums of demands, and floats hold them exactly below this bound. */
  totalDemand: 10 ** 15,
  networkEdges: 2_000_000,
  /** In the network that joins agents to goods, for ties, minimums and `place everyone`. */
  allocationArcs: 20_000_000,
  /** The shares that are not zero, in an allocation that is drawn from. */
  drawnShares: 25_000_000,
  diagnostics: 100,
} as const;
