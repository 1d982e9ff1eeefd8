/** Whole statements to fill in, in the snippet syntax of the Language Server Protocol. */
export const SNIPPETS: readonly { readonly label: string; readonly body: string }[] = [
  { label: 'agent with preferences', body: 'agent ${1:name} prefers ${2:a} > ${3:b}' },
  { label: 'agent with a demand', body: 'agent ${1:name} demands ${2:2} prefers ${3:a} > ${4:b}' },
  { label: 'agents from a file', body: 'agents from "${1:responses.csv}"' },
  { label: 'goods from a file', body: 'goods from "${1:goods.csv}"' },
  { label: 'quota for each good', body: 'quota each = ${1:1}' },
  { label: 'quota shared by a set', body: 'quota {${1:a}, ${2:b}} = ${3:1}' },
  { label: 'one unit of a good for an agent', body: 'limit each = ${1:1}' },
  { label: 'everyone placed', body: 'place everyone' },
  { label: 'ties broken by a seed', body: 'break ties with seed "${1:text}"' },
  { label: 'quotas from a file', body: 'quotas from "${1:quotas.csv}"' },
  { label: 'rank as a function of size', body: 'rank(X) = min(${1:2}|X|, ${2:3})' },
  {
    label: 'rank with shared resources',
    body: 'rank(X) = min(|X & {${1:a, b}}|, ${2:1}) + min(|X & {${3:b, c}}|, ${4:1})',
  },
  {
    label: 'rank with a budget',
    body: 'weight ${1:size} = {${2:a}: ${3:2}, ${4:b}: ${5:3}}\nrank(X) = min(${1:size}(X), ${6:4})',
  },
  { label: 'rank of a graph', body: 'graph ${1:G} = {${2:a}: {u, v}, ${3:b}: {v, w}}\nrank(X) = ${1:G}(X)' },
  { label: 'rank of vectors', body: 'vectors ${1:V} = {${2:a}: [1, 0], ${3:b}: [1, 1]}\nrank(X) = ${1:V}(X)' },
  { label: 'rank of a cover', body: 'cover ${1:C} = {${2:a}: {p, q}, ${3:b}: {q}}\nrank(X) = ${1:C}(X)' },
  { label: 'function of numbers', body: 'let ${1:f}(k) = ${2:min(k, 2) + k / 2}' },
  { label: 'rank as a table', body: 'rank {\n  {${1:a}}: ${3:2}\n  {${2:b}}: ${4:2}\n  {${1:a}, ${2:b}}: ${5:3}\n}' },
  { label: 'allocation to audit', body: 'allocation ${1:proposal} {\n  ${2:agent}: {${3:a}: ${4:1}}\n}' },
];
