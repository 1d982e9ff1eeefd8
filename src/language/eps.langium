grammar Eps

entry EconomyFile:
    statements+=Statement*;

Statement:
    Title | DataImport | Goods | SetDefinition | Constant | Weight | AgentGroup | Quota | RankFormula | RankTable
    | Allocation;

Title:
    'economy' text=STRING;

Goods:
    'goods' names+=Name (',' names+=Name)*;

DataImport:
    kind=('goods' | 'quotas' | 'quota' | 'agents' | 'agent') 'from' path=Quoted ('{' columns+=Column* '}')?;

Column:
    role=ID ':' headers+=STRING (',' headers+=STRING?)*;

SetDefinition:
    'set' name=Name '=' value=SetExpression;

Constant:
    'let' name=Name '=' value=Expression;

Weight:
    'weight' name=Name '=' '{' (amounts+=Amount (',' amounts+=Amount)* ','?)? '}';

Amount:
    good=Name ':' value=Expression;

// The goods of a list are plain tokens and not nodes. See syntax/lists.ts.
AgentGroup:
    ('agent' | 'agents') names+=Name (',' names+=Name)*
    (('demand' | 'demands') demand=Expression)?
    ('prefer' | 'prefers') only?='only'? (list+=(ID | NUMBER | STRING) ('>' list+=(ID | NUMBER | STRING))* | '{' '}');

Quota:
    ('quota' | 'quotas') (each?='each' ('in' goods=SetExpression)? | goods=SetExpression) '=' value=Expression;

RankFormula:
    'rank' '(' parameter=Name ')' '=' value=Expression;

RankTable:
    {infer RankTable} 'rank' '{' (rows+=RankRow ','?)* '}';

RankRow:
    goods=PlainSet ':' value=Expression;

Allocation:
    'allocation' name=Name '{' (rows+=AllocationRow ','?)* '}';

AllocationRow:
    agent=Name ':' '{' (amounts+=Amount (',' amounts+=Amount)* ','?)? '}';

// Sets. Chains of one operator are lists, so that length is not depth.

SetExpression:
    Intersection ({infer SetSum.operands+=current} (operators+=('+' | '-') operands+=Intersection)+)?;

Intersection infers SetExpression:
    SetAtom ({infer SetIntersection.operands+=current} ('&' operands+=SetAtom)+)?;

SetAtom infers SetExpression:
    PlainSet | '(' SetExpression ')';

PlainSet infers SetExpression:
    {infer SetLiteral} ('{' (members+=Name (',' members+=Name)* ','?)? '}' | '∅')
    | {infer AllGoods} 'all'
    | {infer SetReference} name=Name;

// Numbers and conditions share one grammar, because both may start with a bracket. Every rule between two brackets
// costs stack, and 100 levels must fit. So all binary operators make one list, which compile/precedence.ts groups.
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
    | {infer Conditional} 'if' condition=Expression 'then' yes=Expression 'else' no=Expression
    | {infer Membership} good=Name negated?='not'? 'in' goods=SetExpression
    | {infer Weighed} weight=Word '(' goods=SetExpression ')'
    | {infer Literal} digits=NUMBER
    | {infer Reference} name=Word
    | {infer Call} callee=('min' | 'max' | 'floor' | 'ceil') '(' operands+=Expression (',' operands+=Expression)* ')'
    | {infer Count} '|' goods=SetExpression '|'
    | {infer Bracketed} '(' inner=Expression ')';

// Names are plain text, not cross-references, since many are declared in data files. See scope.ts.

Name:
    text=(ID | NUMBER | STRING);

Word infers Name:
    text=(ID | STRING);

Quoted:
    text=STRING;

terminal ID: /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;
terminal NUMBER: /[0-9]+(?:\.[0-9]+)?|\.[0-9]+/;
terminal STRING: /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"|[“”„][^“”"\r\n]*[“”"]|['‘][^'’\r\n]*['’]/;
hidden terminal SPACE: /[\s\u200b]+/;
hidden terminal COMMENT: /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//;
