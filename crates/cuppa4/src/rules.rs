//! The scope and type rules of Cuppa4.
//!
//! Each is a condition under the name that the course gives it. `figures.txt` puts them together.

use typing_core::{Concept, Rule, rules};

pub(crate) const FIGURES: &str = include_str!("figures.txt");

rules! {
    shown in FIGURES;

    ONE_NAMESPACE = Rule::scope("one-namespace", Concept::Scope)
        .states("Variables, parameters and functions share one name space. There is no \
            overloading, and no name is predeclared.")
        .because("One symbol table serves all names, and at any place in the program a name means \
            just one thing.");

    BLOCK_SCOPE = Rule::scope("block-scope", Concept::Scope)
        .states("The program is a scope, and each `{ }` opens one inside the current scope. `if` \
            and `while` open none themselves.")
        .because("A name that is needed for only a few statements can be confined to them. It is \
            gone at the closing brace, and free to be used again.");

    FUNCTION_SCOPE = Rule::scope("function-scope", Concept::Scope)
        .states("A function's parameters form a scope inside the one where the function is \
            declared. A body in braces is a further scope inside that, so its locals may hide \
            parameters. A body that is a bare declaration declares into the parameters' scope.")
        .because("A body is just a statement. Its braces are those of an ordinary block, and so \
            open a scope as they do anywhere else.");

    SHADOWING = Rule::scope("shadowing", Concept::Shadowing)
        .states("A name means its nearest enclosing declaration that comes earlier in the text. \
            Any kind of name may hide any other kind.")
        .because("A block can choose its names without knowing the rest of the program. The \
            hidden name is untouched, and is back when the block ends.");

    DECLARE_BEFORE_USE = Rule::scope("declare-before-use", Concept::Lookup)
        .states("Every name that is read, assigned, called or given to `get` is declared earlier \
            in the text, in the same scope or in an enclosing one.")
        .because("A program runs from the top, and a name exists only once its declaration has \
            run. So two functions can call each other only if one is nested in the other.")
        .forbids("names that are not declared before their use");

    INITIALISER_BEFORE_NAME = Rule::scope("initialiser-before-name", Concept::Lookup)
        .states("A variable becomes visible after its initialiser. In `int x = x + 1`, the `x` on \
            the right is an outer one, or is undeclared.")
        .because("The new variable has no value until its initialiser is done. Keeping it out of \
            sight until then means that no variable is ever read unset.");

    FUNCTION_SEES_ITSELF = Rule::scope("function-sees-itself", Concept::Lookup)
        .states("A function becomes visible before its parameters and its body, so it can call \
            itself. A parameter may hide it.")
        .because("Recursion needs it. It is safe because the header gives the function's whole \
            type, and the body does not run until it is called.");

    NO_DUPLICATE_IN_SCOPE = Rule::scope("no-duplicate-in-scope", Concept::Duplicate)
        .states("No scope declares a name twice, in any mix of variables, parameters and \
            functions.")
        .because("A scope maps each name to one declaration. A second one is often an assignment \
            with a type written before it by mistake.")
        .forbids("two declarations of one name in one scope");

    STATIC_BINDING = Rule::scope("static-binding", Concept::Lookup)
        .states("Each use of a name is bound once, from the text. A function sees, and can \
            change, every variable that is visible at its declaration; never one of its caller's, \
            and never one that is declared later.")
        .because("A function can be checked once, and understood from where it stands. If names \
            were looked up in the caller, their types could differ from call to call.");

    DECL_NOT_BRANCH_BODY = Rule::scope("decl-not-branch-body", Concept::Scope)
        .states("The statement directly under `if`, `else` or `while` is not a declaration of a \
            variable or a function. In braces, a declaration is fine.")
        .because("`if` and `while` open no scope, so the name would be visible afterwards even if \
            its declaration never ran, and a loop would declare it twice.")
        .forbids("declarations as the body of `if`, `else` or `while`");

    WIDENING_ONLY = Rule::typing("widening-only", Concept::Conversion)
        .states("The value types are ordered `int` < `float` < `string`. A value fits its own \
            type and every wider one, and is converted without being asked. Nothing narrows, and \
            there are no casts.")
        .because("Every `int` has a nearest `float` and every number has a text, so widening \
            cannot fail. Narrowing could: `2.5` is no `int`, and `\"abc\"` is no number.");

    LITERAL_TYPE = Rule::typing("literal-type", Concept::Literal)
        .states("A number without a point is an `int`, one with a point is a `float`, and a \
            quoted text is a `string`.")
        .because("Literals are the leaves of a derivation: their spelling alone gives their type. \
            So `2.0` is a `float`, although its value is whole.");

    NAME_TYPE = Rule::typing("name-type", Concept::Name)
        .states("A variable or a parameter has its declared type, for life.")
        .because("The type belongs to the variable, not to the value last assigned, so it is \
            known without running the program.");

    PAREN_TYPE = Rule::typing("paren-type", Concept::Grouping)
        .states("`(e)` has the type of `e`.")
        .because("Parentheses only group. They can still change a result, by changing where a \
            value is widened: compare `\"\" + 1 + 2` with `\"\" + (1 + 2)`.");

    FUNCTION_TYPE = Rule::typing("function-type", Concept::Function)
        .states("A function has the type (parameter types) → result type, which fits no value \
            type. Its body is checked with the parameters at their declared types.")
        .because("The header is a contract. Calls are checked against it and the body is checked \
            under it, so neither needs to look at the other.");

    FUNCTION_NOT_VALUE = Rule::typing("function-not-value", Concept::Name)
        .states("A function's name appears in an expression only as the name that is called.")
        .because("A function that cannot be stored or passed on never outlives the variables \
            around it, so they can live on a stack. A bare name is nearly always a call without \
            its parentheses.")
        .forbids("functions used as values");

    ADD_OPERANDS = Rule::typing("add-operands", Concept::Arithmetic)
        .states("In `a + b`, neither operand is `void`. Both are widened to the wider of their \
            types, which is the type of the result. On strings, `+` joins.")
        .because("The join is the narrowest type that both operands fit, so one rule covers every \
            mix of types. A `void` call has no value to add.")
        .forbids("`+` applied to a `void` call");

    ARITH_NUMERIC = Rule::typing("arith-numeric", Concept::Arithmetic)
        .states("Both operands of `-`, `*` and `/` are `int` or `float`. The result has the wider \
            of their types, so an `int` divided by an `int` is an `int`.")
        .because("These operators mean nothing on strings, and a string is never narrowed to a \
            number, even if it looks like one.")
        .forbids("`-`, `*` or `/` applied to a string or a `void` call");

    COMPARE_OPERANDS = Rule::typing("compare-operands", Concept::Comparison)
        .states("In `a == b` and `a =< b`, neither operand is `void`. Both are widened to the \
            wider of their types. The result is an `int`, 1 or 0.")
        .because("Any two values have a common type to be compared in, but a `void` call has no \
            value. Widening can surprise: `10 =< \"9\"` compares texts, and holds.")
        .forbids("comparisons with a `void` call");

    NEGATE_NUMERIC = Rule::typing("negate-numeric", Concept::Arithmetic)
        .states("The operand of a unary `-` is an `int` or a `float`. The result has the same \
            type.")
        .because("Only numbers have a sign, and a string is never narrowed to a number.")
        .forbids("`-` applied to a string or a `void` call");

    NOT_INT = Rule::typing("not-int", Concept::Logic)
        .states("The operand of `not` is an `int`, and so is the result.")
        .because("Truth values are integers, with 0 for false. A `float` or a `string` would have \
            to be narrowed to become one.")
        .forbids("`not` applied to something that is not an `int`");

    CALL_TARGET_FUNCTION = Rule::typing("call-target-function", Concept::Call)
        .states("The name that is called is a function.")
        .because("A variable holds a number or a string, which has no body to run. With one name \
            space, a variable can hide a function from calls.")
        .forbids("calls of a variable");

    CALL_ARITY = Rule::typing("call-arity", Concept::Arity)
        .states("A call has as many arguments as the function has parameters.")
        .because("A missing argument would leave a parameter without a value, and a spare one \
            would have nowhere to go.")
        .forbids("calls with the wrong number of arguments");

    CALL_ARG_ASSIGNABLE = Rule::typing("call-arg-assignable", Concept::Argument)
        .states("The type of each argument fits that of its parameter: it is the same or \
            narrower.")
        .because("Passing an argument initialises the parameter, so it may widen as an \
            initialiser may, and may not narrow.")
        .forbids("arguments that do not fit their parameter");

    CALL_RESULT = Rule::typing("call-result", Concept::Call)
        .states("A call in an expression has the function's result type, `void` included.")
        .because("The type comes from the header, not from what the body returns. A `void` call \
            gets a type too, so that the rule around it can refuse it.");

    CALL_STATEMENT = Rule::typing("call-statement", Concept::Call)
        .states("A call that stands as a statement is checked like any other call, and may drop a \
            result of any type.")
        .because("A function may be called for its effect alone, and a value that is not used \
            cannot be used wrongly.");

    INIT_ASSIGNABLE = Rule::typing("init-assignable", Concept::Assignment)
        .states("In `T x = e`, the type of `e` fits T: it is the same or narrower.")
        .because("A variable holds a value of its declared type from the start. Widening can \
            provide one; narrowing would lose a fraction or fail on a text.")
        .forbids("initialisers that do not fit their variable");

    DEFAULT_INIT = Rule::typing("default-init", Concept::Declaration)
        .states("`T x` means `T x = 0`. So a `float` starts as `0.0`, and a `string` as the text \
            `0`.")
        .because("No variable is ever without a value. `int` is the narrowest type, so one \
            default fits every declaration.");

    ASSIGN_TARGET_VARIABLE = Rule::typing("assign-target-variable", Concept::Assignment)
        .states("In `x = e`, `x` is a variable or a parameter, not a function.")
        .because("A function's name stands for its code and has no storage. A function gives its \
            result with `return`, not by assigning to its name as in Pascal.")
        .forbids("assignments to a function");

    ASSIGN_ASSIGNABLE = Rule::typing("assign-assignable", Concept::Assignment)
        .states("In `x = e`, the type of `e` fits that of `x`: it is the same or narrower.")
        .because("Every use of a variable trusts its declared type. The value is widened to that \
            type; the variable never takes on the value's.")
        .forbids("assignments of a value that does not fit the variable");

    GET_TARGET_VARIABLE = Rule::typing("get-target-variable", Concept::Input)
        .states("In `get x`, `x` is a variable or a parameter, of any type, and not a function.")
        .because("`get` stores what it reads, so it needs a variable. The variable's type decides \
            how the line is read.")
        .forbids("input into a function");

    PUT_VALUE = Rule::typing("put-value", Concept::Output)
        .states("In `put e`, `e` is an `int`, a `float` or a `string`, not `void`.")
        .because("`put` widens its value to a string and writes that. A `void` call has no value \
            to widen.")
        .forbids("`put` applied to a `void` call");

    IF_COND_INT = Rule::typing("if-cond-int", Concept::Condition)
        .states("The condition of an `if` is exactly an `int`, and each branch is well typed.")
        .because("There is no boolean type: comparisons give 1 or 0, and any `int` but 0 counts \
            as true. A `float` or a `string` would have to be narrowed.")
        .forbids("`if` statements whose condition is not an `int`");

    WHILE_COND_INT = Rule::typing("while-cond-int", Concept::Condition)
        .states("The condition of a `while` is exactly an `int`, and the body is well typed.")
        .because("The loop goes on while its condition is not 0. A `float` that is counted down \
            may miss 0 by a rounding error, so it has to be compared explicitly.")
        .forbids("`while` loops whose condition is not an `int`");

    RETURN_IN_FUNCTION = Rule::typing("return-in-function", Concept::Return)
        .states("A `return` lies inside a function. It belongs to the innermost one, through any \
            blocks.")
        .because("Outside a function there is no caller to return to, and no result type to check \
            the value against.")
        .forbids("`return` statements outside a function");

    RETURN_ASSIGNABLE = Rule::typing("return-assignable", Concept::Return)
        .states("In a function with the result type T, `return` has an expression whose type fits \
            T: it is the same or narrower.")
        .because("Calls are checked against the header alone. This rule makes the body keep the \
            header's promise.")
        .forbids("`return` statements whose value is missing or does not fit the result type");

    RETURN_VOID = Rule::typing("return-void", Concept::Return)
        .states("In a `void` function, `return` has no expression, or one of type `void`, which \
            is a call of a `void` function.")
        .because("The header tells callers that there is no result, so a returned value could \
            never be used.")
        .forbids("`return` with a value in a `void` function");

    RETURN_NOT_REQUIRED = Rule::typing("return-not-required", Concept::Return)
        .states("A function need not return on every path, or at all. Using a result that was \
            never returned is a run-time error.")
        .because("The type rules look at one statement at a time and do not follow paths. Which \
            paths can really be taken is undecidable, so a stricter rule would reject some \
            correct functions.");
}
