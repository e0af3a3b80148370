//! The scope and type rules of YASL.
//!
//! Each is a condition under the name that the course gives it. `figures.txt` puts them together.

use typing_core::{Concept, Rule, rules};

pub(crate) const FIGURES: &str = include_str!("figures.txt");

rules! {
    shown in FIGURES;

    PROGRAM_SCOPE = Rule::scope("program-scope", Concept::Program)
        .states("The program's block is checked in a fresh outermost scope. The program's name \
            only labels it: it is not declared, and may be used for something else.")
        .because("Nothing is predeclared, so every name in a program is explained by the \
            program's own text.");

    PROC_SCOPE = Rule::scope("proc-scope", Concept::Scope)
        .states("Each procedure opens one scope, inside the scope where it is declared, for both \
            its parameters and the declarations of its block. Its own name lies in the enclosing \
            scope. A compound statement opens no scope.")
        .because("One scope matches one stack frame, which holds the parameters and the locals of \
            a call. What a name means follows from where the procedure is written, not from who \
            calls it.");

    BLOCK_ORDER = Rule::scope("block-order", Concept::Scope)
        .states("A block is handled in this order: its constants, its variables, all its \
            procedure headings, the procedure bodies, its statements.")
        .because("Every name of the block is in the symbol table before any statement is checked, \
            so the language needs no forward declarations.");

    PROCS_MUTUALLY_VISIBLE = Rule::scope("procs-mutually-visible", Concept::Lookup)
        .states("Every procedure of a block is visible in all the procedure bodies of that block, \
            its own and earlier ones included.")
        .because("Procedures can then call themselves and each other, in whatever order they are \
            written.");

    INNER_HIDES_OUTER = Rule::scope("inner-hides-outer", Concept::Shadowing)
        .states("A name means its declaration in the nearest enclosing scope. Any kind of name \
            may hide any other kind.")
        .because("A procedure can choose its names without knowing the rest of the program, and a \
            new outer declaration cannot change what they mean.");

    UNIQUE_IN_SCOPE = Rule::scope("unique-in-scope", Concept::Duplicate)
        .states("No scope declares a name twice, in any mix of constants, variables, parameters \
            and procedures. A procedure's parameters and its own declarations are one scope.")
        .because("All kinds of name share one name space, so with two declarations in one scope a \
            use could mean either.")
        .forbids("two declarations of one name in one scope");

    NAME_DECLARED = Rule::scope("name-declared", Concept::Lookup)
        .states("Every name in an expression, an assignment, a call or a `prompt` has a \
            declaration in its own scope or in an enclosing one.")
        .because("The declaration gives a name its type and its place in memory. Demanding one \
            also turns a misspelt name into an error.")
        .forbids("names that are not declared");

    CONST_IS_INT_VALUE = Rule::typing("const-is-int-value", Concept::Declaration)
        .states("`const c = n;` makes `c` an `int` value. It is not a variable.")
        .because("A constant is a name for a number. The compiler puts the number wherever the \
            name is used, so it needs no memory.");

    VAR_IS_VARIABLE = Rule::typing("var-is-variable", Concept::Declaration)
        .states("`var x: T;` makes `x` a variable of type T.")
        .because("A variable has an address as well as a value. It can stand wherever a value of \
            its type can (var T ≤ T), and can also be assigned.");

    PARAM_IS_VARIABLE = Rule::typing("param-is-variable", Concept::Declaration)
        .states("A parameter of type T, with or without `var`, is a variable of type T in the \
            body. It may be assigned, prompted for, or passed on as a `var` argument.")
        .because("Both kinds of parameter have an address: a plain one that of its own copy, a \
            `var` one that of the caller's variable.");

    PROC_SIGNATURE = Rule::typing("proc-signature", Concept::Function)
        .states("`proc p(...)` makes `p` a procedure with those parameters: the type of each, and \
            whether it is `var`. Its block is checked in the procedure's own scope.")
        .because("The heading is a contract. Calls are checked against it and the body is checked \
            under it, so neither needs to look at the other.");

    LITERAL_TYPE = Rule::typing("literal-type", Concept::Literal)
        .states("A number is an `int` value. `true` and `false` are `bool` values.")
        .because("Literals are the leaves of a derivation: their spelling alone gives their type.");

    NAME_TYPE = Rule::typing("name-type", Concept::Name)
        .states("A name in an expression has the class of its declaration: a constant is a value, \
            and a variable or a parameter is a variable.")
        .because("The checker keeps track of more than the type, because a `var` argument must be \
            a variable and not just a value.");

    PAREN_TRANSPARENT = Rule::typing("paren-transparent", Concept::Grouping)
        .states("`(e)` has the class of `e`. So `(x)` is still a variable, and can be a `var` \
            argument.")
        .because("Parentheses only steer the parser. They leave no node in the tree that the \
            rules are applied to.");

    SEQUENCE_EACH = Rule::typing("sequence-each", Concept::Statement)
        .states("`begin ... end;` is well typed when each statement in it is. It may be empty.")
        .because("Statements declare nothing and change no types, so each can be checked on its \
            own.");

    PROMPT_PLAIN_OK = Rule::typing("prompt-plain-ok", Concept::Input)
        .states("`prompt \"text\";` is always well typed.")
        .because("It waits for a line and drops it. Nothing is stored, so no type can be wrong.");

    PRINT_STRING_OK = Rule::typing("print-string-ok", Concept::Output)
        .states("A string item of `print` is always well typed.")
        .because("A string is not an expression. It can only be written out, so the language \
            needs no string type.");

    ASSIGN_TARGET_VARIABLE = Rule::typing("assign-target-variable", Concept::Assignment)
        .states("In `x = e;`, `x` is a variable or a parameter, not a constant or a procedure.")
        .because("An assignment stores at an address, and only variables have one.")
        .forbids("assignments to a constant or a procedure");

    ASSIGN_SAME_TYPE = Rule::typing("assign-same-type", Concept::Assignment)
        .states("In `x = e;`, `e` has the type of `x`.")
        .because("Every use of a variable trusts its declared type. That is safe only if every \
            assignment respects it.")
        .forbids("assignments of a value of another type");

    CALL_TARGET_PROC = Rule::typing("call-target-proc", Concept::Call)
        .states("In `p(...);` and `p;`, `p` is a procedure.")
        .because("A call jumps to a procedure's code. A variable or a constant has none.")
        .forbids("calls of a variable or a constant");

    CALL_ARITY = Rule::typing("call-arity", Concept::Arity)
        .states("A call has as many arguments as the procedure has parameters.")
        .because("A procedure finds each parameter at a fixed place on the stack. With an \
            argument too few or too many, it would read the wrong words.")
        .forbids("calls with the wrong number of arguments");

    ARG_SAME_TYPE = Rule::typing("arg-same-type", Concept::Argument)
        .states("The argument for a plain parameter `a: T` has type T. It may be any expression.")
        .because("Passing by value is an assignment to the parameter, and the body was checked \
            with the parameter's declared type.")
        .forbids("arguments of the wrong type");

    VAR_ARG_VARIABLE = Rule::typing("var-arg-variable", Concept::Argument)
        .states("The argument for a parameter `var a: T` is a variable, not a literal, a constant \
            or the result of an operator.")
        .because("A `var` parameter receives an address, so that the procedure can assign to the \
            caller's variable. A value such as `n + 1` has no address.")
        .forbids("`var` arguments that are not variables");

    VAR_ARG_SAME_TYPE = Rule::typing("var-arg-same-type", Concept::Argument)
        .states("The variable that is passed for a parameter `var a: T` has type T.")
        .because("The parameter and the argument are two names for one variable. Values flow both \
            in and out, so the two types must be the same.")
        .forbids("`var` arguments of the wrong type");

    IF_TEST_BOOL = Rule::typing("if-test-bool", Concept::Condition)
        .states("The test of an `if` has type `bool`, and each branch is well typed.")
        .because("A number is neither true nor false, so the test has to say what it means, as in \
            `n <> 0`. Both branches are checked because either may run.")
        .forbids("`if` statements whose test is an `int`");

    WHILE_TEST_BOOL = Rule::typing("while-test-bool", Concept::Condition)
        .states("The test of a `while` has type `bool`, and the body is well typed.")
        .because("A number is neither true nor false, so the loop has to say what keeps it going, \
            as in `n > 0`.")
        .forbids("`while` loops whose test is an `int`");

    PROMPT_TARGET_INT_VARIABLE = Rule::typing("prompt-target-int-variable", Concept::Input)
        .states("In `prompt \"text\", x;`, `x` is a variable of type `int`.")
        .because("The machine can read only integers, and it needs a variable to store one in.")
        .forbids("input into anything but an `int` variable");

    PRINT_ITEM_INT = Rule::typing("print-item-int", Concept::Output)
        .states("Each expression that `print` is given has type `int`. Booleans cannot be \
            printed.")
        .because("The machine writes integers and characters only, and a `bool` is not a number. \
            To show one, print a string in each branch of an `if`.")
        .forbids("`print` statements with a `bool` item");

    LOGIC_OPERANDS_BOOL = Rule::typing("logic-operands-bool", Concept::Logic)
        .states("Both operands of `and` and `or` have type `bool`. The result is a `bool` value.")
        .because("`and` and `or` combine truth values, not bits. They bind more tightly than \
            comparisons, so the rule also catches `a < b and c` written for `(a < b) and c`.")
        .forbids("`and` or `or` applied to integers");

    COMPARE_OPERANDS_INT = Rule::typing("compare-operands-int", Concept::Comparison)
        .states("Both operands of `==`, `<>`, `<`, `<=`, `>` and `>=` have type `int`; booleans \
            cannot be compared, even by `==`. The result is a `bool` value.")
        .because("The machine compares by subtracting, which is an operation on integers. A \
            `bool` is a test already: write `done`, not `done == true`.")
        .forbids("comparisons of booleans");

    ARITH_OPERANDS_INT = Rule::typing("arith-operands-int", Concept::Arithmetic)
        .states("Both operands of `+`, `-`, `*`, `div` and `mod` have type `int`. The result is \
            an `int` value.")
        .because("The machine stores `true` as 1, but that is its own affair. Keeping the types \
            apart means that a `bool` is only ever `true` or `false`.")
        .forbids("arithmetic on booleans");

    NEG_OPERAND_INT = Rule::typing("neg-operand-int", Concept::Arithmetic)
        .states("The operand of a unary `-` has type `int`. The result is an `int` value.")
        .because("`-e` means `0 - e`, which is arithmetic. The opposite of a `bool` is written \
            with `not`.")
        .forbids("`-` applied to a boolean");

    NOT_OPERAND_BOOL = Rule::typing("not-operand-bool", Concept::Logic)
        .states("The operand of `not` has type `bool`. The result is a `bool` value.")
        .because("A number is neither true nor false. `not` binds most tightly, so the rule also \
            catches `not a == b` written for `not (a == b)`.")
        .forbids("`not` applied to an integer");

    PROC_NOT_VALUE = Rule::typing("proc-not-value", Concept::Name)
        .states("A name in an expression, an argument included, is not a procedure.")
        .because("A procedure has no result and is not a value itself. It hands results back \
            through `var` parameters.")
        .forbids("procedures used as values");
}
