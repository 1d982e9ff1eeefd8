grammar Eps

// This file is the one source of the syntax. Keywords, signs, statement starts, "expected" messages and completion are
// derived from it in syntax/grammar.ts. A keyword is also a name wherever a rule takes an ID: see syntax/statements.ts.
// A statement starts with a keyword, and its doc comment is the example that messages show. Messages list alternatives
// in the order in which they stand here.

entry EconomyFile:
    statements+=Statement*;

Statement:
    Goods | AgentGroup | Quota | RankFormula | RankTable | SetDefinition | Constant | Weight | Allocation | Title
    | Limit | MinimumBound | PlaceEveryone | UnlistedLast | BreakTies | AimFor | DrawEvenly | GraphDefinition
    | VectorsDefinition | CoverDefinition | GroupDefinition | PriorityFor | PlaceIn | Close | Withdraw | Periods
    | DrawBy | DataImport;

/** goods a, b, c */
Goods:
    'goods' names+=Listed (',' names+=Listed)*;

/** agent 1 demands 2 prefers a > b > c */
AgentGroup:
    ('agent' | 'agents') names+=Listed (',' names+=Listed)*
    (('demands' | 'demand') demands+=Expression | 'priority' priorities+=Expression | 'speed' speeds+=Expression
        | 'positions' positions+=Position (',' positions+=Position)*)*
    ('prefers' | 'prefer') only?='only'? (list=PreferenceList | '{' '}');

Position:
    digits=NUMBER;

// Lists make up most of a large file, so a list is one node with no parts, and syntax/lists.ts gives its goods.
// `others` is no keyword, so that a good may have that name. compile/lists.ts gives it its meaning.
// Goods and signs must alternate in this rule, and it may call no other.
PreferenceList:
    {infer PreferenceList} (ID | NUMBER | STRING) (('>' | '~' | '..') (ID | NUMBER | STRING))*;

/** quota {a, b} = 3 */
Quota:
    ('quota' | 'quotas') (each?='each' ('in' goods=SetExpression)? | goods=SetExpression) ('for' whom=Whom)?
    '=' value=Expression;

/** limit each = 1 */
Limit:
    'limit' (each?='each' ('in' goods=SetExpression)? | goods=SetExpression) ('for' whom=Whom)? '=' value=Expression;

/** minimum a = 5 */
MinimumBound:
    'minimum' (each?='each' ('in' goods=SetExpression)? | goods=SetExpression) ('for' whom=Whom)? '=' value=Expression;

/** place everyone */
PlaceEveryone:
    {infer PlaceEveryone} 'place' 'everyone';

/** unlisted last */
UnlistedLast:
    {infer UnlistedLast} 'unlisted' 'last';

/** break ties with seed "Spring 2027" */
BreakTies:
    'break' 'ties' 'with' 'seed' seed=Quoted;

/** aim for best average */
AimFor:
    'aim' 'for' (
        word='listed' 'choices' | word='best' 'average' | word='most' 'first' 'choices' | word='fewest' 'last' 'choices'
    );

/** draw evenly */
DrawEvenly:
    {infer DrawEvenly} 'draw' 'evenly';

/** draw by "eps-draw-2" */
DrawBy:
    'draw' 'by' method=Quoted;

/** group Juniors = Year in {7, 8} */
GroupDefinition:
    'group' name=Name '=' (column=Name 'in' values=NameSet | agents=NameSet);

NameSet:
    {infer NameSet} '{' (members+=Listed (',' members+=Listed)* ','?)? '}';

// Those who are in all of the terms. A term with `each` stands for one group after another.
Whom:
    terms+=GroupTerm ('and' terms+=GroupTerm)*;

GroupTerm:
    'each' column=Name | negated?='not'? (group=Name | agents=NameSet);

/** priority 1 for Seniors */
PriorityFor:
    'priority' value=Expression 'for' whom=Whom;

/** place s1, s2 in art */
PlaceIn:
    'place' agents+=Listed (',' agents+=Listed)* 'in' goods+=Name (',' goods+=Name)* (orBetter?='or' 'better')?;

/** close pottery, chess */
Close:
    'close' goods+=Listed (',' goods+=Listed)*;

/** withdraw s9 */
Withdraw:
    'withdraw' agents+=Listed (',' agents+=Listed)*;

/** periods Morning, Afternoon */
Periods:
    'periods' periods+=Name (',' periods+=Name)*;

/** rank(X) = min(2|X|, 3) */
RankFormula:
    'rank' '(' parameter=Name ')' '=' value=Expression;

/** rank { {a}: 2, {b}: 2, {a, b}: 3 } */
RankTable:
    {infer RankTable} 'rank' '{' (rows+=RankRow ','?)* '}';

RankRow:
    goods=PlainSet ':' value=Expression;

/** set Science = {a, b} */
SetDefinition:
    'set' name=Name '=' value=SetExpression;

/** let seats = 30 */
Constant:
    'let' name=Name ('(' parameters+=Name (',' parameters+=Name)* ')')? '=' value=Expression;

/** weight size = {a: 3, b: 1/2} */
Weight:
    'weight' name=Name '=' '{' (amounts+=Amount (',' amounts+=Amount)* ','?)? '}';

Amount:
    good=Listed ':' value=Expression;

/** graph G = {a: {u, v}, b: {v, w}} */
GraphDefinition:
    'graph' name=Name '=' '{' (rows+=ItemRow (',' rows+=ItemRow)* ','?)? '}';

/** cover C = {a: {p, q}, b: {q}} */
CoverDefinition:
    'cover' name=Name '=' '{' (rows+=ItemRow (',' rows+=ItemRow)* ','?)? '}';

ItemRow:
    good=Listed ':' ('{' (items+=Listed (',' items+=Listed)* ','?)? '}' | '∅');

/** vectors V = {a: [1, 2], b: [1/2, 1]} */
VectorsDefinition:
    'vectors' name=Name '=' '{' (rows+=VectorRow (',' rows+=VectorRow)* ','?)? '}';

VectorRow:
    good=Listed ':' '[' entries+=Expression (',' entries+=Expression)* ']';

/** allocation proposal { 1: {a: 1/2, b: 1/2} } */
Allocation:
    'allocation' name=Name '{' (rows+=AllocationRow ','?)* '}';

AllocationRow:
    agent=Listed ':' '{' (amounts+=Amount (',' amounts+=Amount)* ','?)? '}';

/** economy "Course seats" */
Title:
    'economy' text=STRING;

/** agents from "responses.csv" { name: "Student" } */
DataImport:
    (kind=('goods' | 'quotas' | 'quota' | 'agents' | 'agent') | kind=('keep' | 'improve' | 'avoid') 'places')
    'from' path=Quoted ('{' columns+=Column* '}')?;

Column:
    role=ID ':' headers+=STRING (',' headers+=STRING?)*;

// A chain of one set operator is a flat list, so that a long union does not make a deep tree.

SetExpression:
    Intersection ({infer SetSum.operands+=current} (operators+=('+' | '-') operands+=Intersection)+)?;

Intersection infers SetExpression:
    SetAtom ({infer SetIntersection.operands+=current} ('&' operands+=SetAtom)+)?;

SetAtom infers SetExpression:
    PlainSet | '(' SetExpression ')';

PlainSet infers SetExpression:
    {infer SetLiteral} ('{' (members+=Listed (',' members+=Listed)* ','?)? '}' | '∅')
    | {infer AllGoods} 'all'
    | {infer SetReference} name=Name;

// Numbers and conditions share one grammar, because both may start with a bracket. A rule for each level of
// precedence would overflow the stack before 100 nested brackets, so all binary operators make one flat list, which
// compile/precedence.ts groups.
// In 4|X| the opening bar stands for a multiplication.

Expression:
    Operand ({infer Chain.operands+=current} (
        operators+=('or' | 'and' | '<' | '<=' | '==' | '=' | '!=' | '>=' | '>' | '+' | '-' | '*' | '/' | '^') operands+=Operand
        | operators+='|' operands+=RestOfCount
    )+)?;

RestOfCount infers Count:
    goods=SetExpression '|';

Operand infers Expression:
    {infer Prefixed} operator=('-' | 'not') operand=Operand
    | {infer Membership} good=Name negated?='not'? 'in' goods=SetExpression
    | {infer Weighed} weight=Word '(' goods=SetExpression ')'
    | {infer Applied} applied=FunctionName '(' operands+=Expression (',' operands+=Expression)* ')'
    | {infer Literal} digits=NUMBER
    | {infer Reference} name=Word
    | {infer Call} callee=('min' | 'max' | 'floor' | 'ceil') '(' operands+=Expression (',' operands+=Expression)* ')'
    | {infer Conditional} 'if' condition=Expression 'then' yes=Expression 'else' no=Expression
    | {infer Count} '|' goods=SetExpression '|'
    | {infer Bracketed} '(' inner=Expression ')';

// Names are plain text, not cross-references, since many are declared in data files. See scope.ts.

Name:
    text=(ID | NUMBER | STRING);

// A name, or the range of names from it to `last`. See ranges.ts.
Listed infers Name:
    text=(ID | NUMBER | STRING) ('..' last=Name)?;

FunctionName infers Name:
    text=FUNCTION_NAME;

Word infers Name:
    text=(ID | STRING);

Quoted:
    text=STRING;

terminal ID: /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;
terminal NUMBER: /[0-9]+(?:\.[0-9]+)?|\.[0-9]+/;
terminal STRING: /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"|[“”„][^“”"\r\n]*[“”"]|['‘][^'’\r\n]*['’]/;
// In f(a + b), only the declaration of f tells numbers from sets. So this is never scanned: syntax/statements.ts gives
// this kind to a name before a bracket, if the file declares a function of that name.
terminal FUNCTION_NAME: /[^\s(]+(?=\s*\()/;
hidden terminal SPACE: /[\s\u200b]+/;
hidden terminal COMMENT: /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//;
