//! The scope and type rules of RecSPL.
//!
//! Each is a condition under the name that the course gives it. `figures.txt` puts them together.

use typing_core::{Concept, Rule, rules};

pub(crate) const FIGURES: &str = include_str!("figures.txt");

rules! {
    shown in FIGURES;

    SCOPE_PER_FUNCTION = Rule::scope("scope-per-function", Concept::Scope)
        .states("`main` is the outermost scope and holds the globals. Each function opens one \
            scope, for its three parameters and three locals, inside the scope that lists it. \
            `begin` ... `end` opens none.")
        .because("A function's variables are its own affair: it can choose their names without \
            knowing the rest of the program, and each call gets a fresh set of them.");

    VAR_UNIQUE = Rule::scope("var-unique", Concept::Duplicate)
        .states("No variable is declared twice in one scope, whatever the types: not two globals, \
            two parameters, two locals, or a parameter and a local of the same function.")
        .because("With two declarations in one scope, a use of the name could mean either. \
            Parameters and locals share their function's scope, so they must differ too.")
        .forbids("two variables of one name in one scope");

    VAR_DECLARED = Rule::scope("var-declared", Concept::Lookup)
        .states("Every variable that is used is declared in the scope of the use or in a scope \
            that encloses it.")
        .because("The declaration gives a variable its type and its storage. Demanding one also \
            turns a misspelt name into an error instead of a second variable.")
        .forbids("variables that are not declared");

    VAR_NEAREST = Rule::scope("var-nearest", Concept::Shadowing)
        .states("A variable name means its innermost declaration. An inner variable may hide an \
            outer one, even of another type; the two are separate variables.")
        .because("Adding a global can then never change the meaning of a function that has its \
            own variable of that name.");

    FUN_UNIQUE_AMONG_SIBLINGS = Rule::scope("fun-unique-among-siblings", Concept::Duplicate)
        .states("Functions with the same parent have different names.")
        .because("Every function takes three numbers, so the name is all that a call has to \
            choose by.")
        .forbids("two functions of one name under the same parent");

    FUN_DIFFERS_FROM_PARENT = Rule::scope("fun-differs-from-parent", Concept::Shadowing)
        .states("A function is not named like its direct parent. The name of a grandparent, an \
            uncle or a cousin is free.")
        .because("A function may call itself and its children. If a child had its name, such a \
            call could mean either.")
        .forbids("functions that are named like their parent");

    CALL_SELF_OR_CHILD = Rule::scope("call-self-or-child", Concept::Lookup)
        .states("A call names the function that it stands in, or a direct child of that function; \
            in `main`, a top-level function. Siblings, ancestors and grandchildren cannot be \
            called.")
        .because("Calls only go down the tree of functions, so a sub-function is its parent's \
            private helper. The price is that two functions cannot call each other.")
        .forbids("calls of a function that is neither the caller nor its direct child");

    RETURN_IN_FUNCTION = Rule::scope("return-in-function", Concept::Return)
        .states("`return` does not occur in the algorithm of `main`, at any depth.")
        .because("Nothing calls `main`, so there is nowhere to return to. `halt` ends the \
            program.")
        .forbids("`return` commands in `main`");

    NUM_FUNCTION_HAS_RETURN = Rule::scope("num-function-has-return", Concept::Return)
        .states("The algorithm of a `num` function holds at least one `return`, at any depth. \
            Those of its sub-functions do not count.")
        .because("A `num` function without any `return` could never deliver its number. The rule \
            does not follow paths: one that misses every `return` is a run-time error.")
        .forbids("`num` functions without a `return`");

    MAIN_NOT_CALLABLE = Rule::scope("main-not-callable", Concept::Call)
        .states("`main` cannot be called. The tokens see to that: a called name starts with `F_`, \
            and `F_main` is an ordinary function name.")
        .because("`main` runs once, so the globals exist once and need no stack frame.");

    VAR_NOT_FUNCTION_NAME = Rule::scope("var-not-function-name", Concept::Duplicate)
        .states("No variable has the name of a function. The tokens see to that: `V_x` and `F_x` \
            are different names.")
        .because("The prefix tells the lexer, and the reader, what kind of thing a name is \
            without a look at its declaration.");

    VAR_NOT_KEYWORD = Rule::scope("var-not-keyword", Concept::Duplicate)
        .states("No variable is named like a keyword. The tokens see to that: `V_if` is an \
            ordinary variable name.")
        .because("The parser must know whether a word is a keyword or a name. With a prefix on \
            every name, no word can be both.");

    PROGRAM_PARTS = Rule::typing("program-parts", Concept::Program)
        .states("A program is well typed when its globals, its algorithm and all its functions \
            are, whether they are called or not.")
        .because("Type checking follows the syntax tree: the verdict on the whole is made from \
            the verdicts on its parts, and nothing has to run.");

    GLOBAL_DECLARED_TYPE = Rule::typing("global-declared-type", Concept::Declaration)
        .states("Each global has the type written before it, `num` or `text`. The list of globals \
            may be empty.")
        .because("A variable keeps one type for life, so each use can be checked from the \
            declaration alone, and BASIC can give it a numeric or a `$` name.");

    LOCAL_DECLARED_TYPE = Rule::typing("local-declared-type", Concept::Declaration)
        .states("Each of a function's three locals has the type written before it, `num` or \
            `text`.")
        .because("With exactly three locals of known types, every call needs a stack frame of the \
            same shape.");

    PARAM_NUM = Rule::typing("param-num", Concept::Declaration)
        .states("The three parameters of a function have type `num`. No type is written for them.")
        .because("Arguments travel in a numeric array that simulates the stack. A text can reach \
            a function only through an outer variable.");

    FUNCTION_DECLARED_TYPE = Rule::typing("function-declared-type", Concept::Function)
        .states("A function's name has the type written in its header, `num` or `void`. It is \
            known before any call is checked.")
        .because("A call is checked against the header alone. That lets a call come before the \
            function's text, and lets a function call itself.");

    FUNCTION_PARTS = Rule::typing("function-parts", Concept::Function)
        .states("A function is well typed when its header, its locals, its algorithm and its \
            sub-functions are. A list of functions is well typed when each is; it may be empty.")
        .because("Each function is checked once, where it is declared, so a fault is found even \
            if no run ever calls it.");

    SEQUENCE = Rule::typing("sequence", Concept::Statement)
        .states("An algorithm is well typed when each of its commands is. It may be empty.")
        .because("Commands declare nothing and change no types, so each can be checked on its \
            own.");

    SKIP_HALT = Rule::typing("skip-halt", Concept::Statement)
        .states("`skip` and `halt` are always well typed.")
        .because("They use no value, so there is nothing whose type could be wrong.");

    PRINT_NUM_OR_TEXT = Rule::typing("print-num-or-text", Concept::Output)
        .states("`print` takes a `num` or a `text`. Every variable and constant is one of the \
            two.")
        .because("Both types have a written form. The grammar allows only an atom after `print`, \
            so a `bool` or a `void` never gets there.");

    RETURN_ONLY_IN_NUM_FUNCTION = Rule::typing("return-only-in-num-function", Concept::Return)
        .states("The function that a `return` stands in is a `num` function, not a `void` one.")
        .because("`return` always carries a value, and the caller of a `void` function has no \
            place to put one. A `void` function returns by reaching its `end`.")
        .forbids("`return` commands in `void` functions");

    RETURN_NUM = Rule::typing("return-num", Concept::Return)
        .states("The value of a `return` is a `num`.")
        .because("Callers are checked against the header, which promises a number. This rule \
            makes the body keep that promise.")
        .forbids("functions that return a text");

    INPUT_NUM = Rule::typing("input-num", Concept::Input)
        .states("In `v < input`, `v` is a `num` variable.")
        .because("Input is always read as a number, and nothing converts a number to a text.")
        .forbids("input into `text` variables");

    ASSIGN_SAME_TYPE = Rule::typing("assign-same-type", Concept::Assignment)
        .states("In `v = t`, the term `t` has the type of `v`. So a `bool` term and a call of a \
            `void` function can never be assigned.")
        .because("Every use of a variable trusts its declared type. That is safe only if every \
            assignment respects it.")
        .forbids("assignments of a value of another type");

    CALL_COMMAND_VOID = Rule::typing("call-command-void", Concept::Call)
        .states("A call that stands as a command calls a `void` function. The result of a `num` \
            function cannot be dropped.")
        .because("A result that nobody takes is usually a forgotten assignment.")
        .forbids("calls that drop the result of a `num` function");

    CALL_ARGS_NUM = Rule::typing("call-args-num", Concept::Argument)
        .states("All three arguments of a call are `num`. The call has the type of the function, \
            `num` or `void`.")
        .because("The body was checked on the assumption that its parameters are numbers, so \
            every call must supply numbers.")
        .forbids("calls with a text as an argument");

    VAR_TYPE = Rule::typing("var-type", Concept::Name)
        .states("A variable has its declared type.")
        .because("This is where the symbol table enters type checking: the type comes from the \
            declaration, never from the value last assigned.");

    CONST_TYPE = Rule::typing("const-type", Concept::Literal)
        .states("A number is a `num` and a quoted word is a `text`.")
        .because("Constants are the leaves of a derivation: their spelling alone gives their \
            type.");

    PASS_THROUGH = Rule::typing("pass-through", Concept::Grouping)
        .states("An atom, a term, an argument or a condition has the type of its one part. An \
            assignment or a branch is a well-typed command when it meets its own rule.")
        .because("Productions such as `TERM → ATOMIC` only sort phrases into classes. They \
            compute nothing, so they pass the type up unchanged.");

    NOT_BOOL = Rule::typing("not-bool", Concept::Logic)
        .states("The operand of `not` is a `bool`, and so is the result.")
        .because("Numbers and texts are neither true nor false. To test for zero, write `eq(x, \
            0)`.")
        .forbids("`not` applied to a number or a text");

    SQRT_NUM = Rule::typing("sqrt-num", Concept::Arithmetic)
        .states("The operand of `sqrt` is a `num`, and so is the result.")
        .because("Only numbers have roots. The type does not tell the sign, so a negative operand \
            is left to a run-time check.")
        .forbids("`sqrt` applied to a text or a truth value");

    LOGIC_BOOL = Rule::typing("logic-bool", Concept::Logic)
        .states("Both operands of `and` and `or` are `bool`, and so is the result.")
        .because("`and` and `or` are translated into jumps, not into arithmetic, so each operand \
            must be a test to jump on.")
        .forbids("`and` or `or` applied to numbers or texts");

    COMPARE_NUM = Rule::typing("compare-num", Concept::Comparison)
        .states("Both operands of `eq` and `grt` are `num`; texts cannot be compared. The result \
            is a `bool`.")
        .because("Comparisons are the only way from numbers to truth values. Texts are just \
            labels to store and print, with no order or equality.")
        .forbids("comparisons of texts or truth values");

    ARITH_NUM = Rule::typing("arith-num", Concept::Arithmetic)
        .states("Both operands of `add`, `sub`, `mul` and `div` are `num`, and so is the result.")
        .because("Arithmetic means nothing on texts or truth values, and no value is converted. \
            In particular, `add` does not join texts.")
        .forbids("arithmetic on texts or truth values");

    COND_BOOL = Rule::typing("cond-bool", Concept::Condition)
        .states("The condition of an `if` is a `bool`, and so is each simple condition inside a \
            composite one.")
        .because("The grammar lets any operator head a condition, even `add`. This rule keeps \
            those that answer yes or no.")
        .forbids("conditions that are numbers");

    BRANCH_PARTS = Rule::typing("branch-parts", Concept::Condition)
        .states("A branch is well typed when its condition is a `bool` and both its algorithms \
            are well typed.")
        .because("The checker does not know which way a run will go, so both ways must be safe.");
}
