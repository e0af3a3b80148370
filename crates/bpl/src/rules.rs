//! The scope and type rules of BPL.
//!
//! Each is a condition under the name that the course gives it. `figures.txt` puts them together.

use typing_core::{Concept, Rule, rules};

pub(crate) const FIGURES: &str = include_str!("figures.txt");

rules! {
    shown in FIGURES;

    GLOBAL_SCOPE = Rule::scope("global-scope", Concept::Scope)
        .states("Top-level variables, arrays and functions share one name space. Each is visible \
            from its own name to the end of the file, so a function may call itself but nothing \
            that is declared later.")
        .because("A compiler can resolve every name in one pass from top to bottom. As there are \
            no prototypes, the price is that two functions cannot call each other.");

    PARAM_SCOPE = Rule::scope("param-scope", Concept::Scope)
        .states("The parameters of a function form a scope of their own, which is visible only in \
            that function's body.")
        .because("Parameters exist only during a call, so their names mean nothing outside the \
            function, and other functions may use them again.");

    BLOCK_SCOPE = Rule::scope("block-scope", Concept::Scope)
        .states("The declarations at the head of a block are visible only inside it. A function's \
            body is an ordinary block, nested inside the scope of the parameters.")
        .because("A block's variables die when it is left, so their names end there too, and the \
            next block can reuse their room on the stack.");

    INNER_HIDES_OUTER = Rule::scope("inner-hides-outer", Concept::Shadowing)
        .states("A name used as `x` or `x[e]` means its innermost visible declaration: blocks \
            first, then parameters, then globals. A local may hide any of them, with any type.")
        .because("A block can choose its names without knowing the rest of the program. The \
            hidden variable is untouched, and is back when the block ends.");

    CALL_LOOKS_UP_GLOBAL = Rule::scope("call-looks-up-global", Concept::Lookup)
        .states("The name in `f(...)` is looked up among the globals only. A local or a parameter \
            called `f` does not hide the function from calls.")
        .because("Functions are declared only at the top level and no variable can hold one, so a \
            call has no reason to look anywhere else.");

    DECLARE_BEFORE_USE = Rule::scope("declare-before-use", Concept::Lookup)
        .states("Every use of a name, calls included, has a declaration that comes earlier in the \
            text and is still visible.")
        .because("The declaration gives a name its type and its place in memory, and a one-pass \
            compiler needs both at the use. It also turns a misspelt name into an error.")
        .forbids("names that are not declared before their use");

    NO_DUPLICATE = Rule::scope("no-duplicate", Concept::Duplicate)
        .states("No name is declared twice in one scope: the top level, one parameter list or one \
            block. There is no overloading.")
        .because("A use finds its declaration by the name alone, so one of the two could never be \
            used.")
        .forbids("two declarations of one name in one scope");

    MAIN_EXISTS = Rule::scope("main-exists", Concept::Program)
        .states("The program has a top-level function called `main`.")
        .because("A program is only a list of declarations. Running it means calling `main`, so \
            without one there is nowhere to start.")
        .forbids("programs without a `main` function");

    MAIN_LAST = Rule::scope("main-last", Concept::Program)
        .states("The function `main` is the last top-level declaration.")
        .because("Names are visible only after their declaration, so a run that starts in `main` \
            could never reach anything declared after it.")
        .forbids("declarations after `main`");

    DECLARED_TYPE = Rule::typing("declared-type", Concept::Declaration)
        .states("With B being `int` or `string`: `B x` has type B, `B *x` has type pointer to B, \
            and `B x[N]` and the parameter `B x[]` have type B array. The length is no part of \
            the type, and may be 0.")
        .because("Leaving the length out of the type lets one function work on arrays of every \
            length. Indexes are checked at run time instead.");

    NO_VOID_VARIABLE = Rule::typing("no-void-variable", Concept::Declaration)
        .states("`void` is only a return type. No variable, parameter, array or pointer is \
            declared with it.")
        .because("`void` means that there is no value, so such a variable could hold nothing. \
            Unlike C, the language has no untyped pointer.")
        .forbids("variables or parameters of type `void`");

    MAIN_NO_PARAMS = Rule::typing("main-no-params", Concept::Program)
        .states("The parameter list of `main` is `(void)`. It may have any return type.")
        .because("The call that starts the program passes no arguments. A program gets its input \
            from `read()`.")
        .forbids("`main` functions with parameters");

    INT_LITERAL = Rule::typing("int-literal", Concept::Literal)
        .states("A number has type `int`.")
        .because("Literals are the leaves of a derivation: their spelling alone gives their type. \
            Even `0` is only an `int`, never a pointer.");

    STRING_LITERAL = Rule::typing("string-literal", Concept::Literal)
        .states("A quoted text has type `string`.")
        .because("A string is a value of its own, not an array of characters as in C. Literals \
            are the only way to make one.");

    READ_INT = Rule::typing("read-int", Concept::Input)
        .states("`read()` has type `int`.")
        .because("The type is fixed before the input is known. Input that is not an integer is a \
            run-time error.");

    NAME_IS_VARIABLE = Rule::typing("name-is-variable", Concept::Name)
        .states("A name that is used on its own is a variable, an array or a parameter, not a \
            function. It has its declared type.")
        .because("Functions are not values, so a function's name without parentheses is nearly \
            always a call that was left unfinished.")
        .forbids("functions used as variables");

    INDEX_ARRAY = Rule::typing("index-array", Concept::Memory)
        .states("In `a[e]`, `a` is an array, not a pointer, a string, an `int` or a function. An \
            element of a B array has type B.")
        .because("Only an array has a length to check an index against. A pointer names one cell, \
            with nothing before or after it.")
        .forbids("indexing of something that is not an array");

    INDEX_INT = Rule::typing("index-int", Concept::Memory)
        .states("In `a[e]`, the index `e` has type `int`.")
        .because("An index counts cells from the start of the array. Whether it lies within the \
            array is checked at run time.")
        .forbids("indexes that are not of type `int`");

    CALL_FUNCTION = Rule::typing("call-function", Concept::Call)
        .states("In `f(...)`, `f` is a function, not a global variable. The call has the \
            function's return type.")
        .because("A call jumps to a function's code. Jumping to a variable would run its data as \
            instructions.")
        .forbids("calls of a variable");

    CALL_ARITY = Rule::typing("call-arity", Concept::Arity)
        .states("A call has as many arguments as the function has parameters.")
        .because("A function finds each parameter at a fixed place on the stack. A missing \
            argument would make it read whatever lies there, and a spare one would be lost.")
        .forbids("calls with the wrong number of arguments");

    CALL_ARG_TYPE = Rule::typing("call-arg-type", Concept::Argument)
        .states("Each argument has exactly the type of its parameter. An array is not a pointer, \
            and neither is `0`.")
        .because("The body was checked with the parameters at their declared types, so every call \
            must supply those types.")
        .forbids("arguments of the wrong type");

    NEGATE_INT = Rule::typing("negate-int", Concept::Arithmetic)
        .states("The operand of a unary `-` has type `int`, and so has the result.")
        .because("Only numbers have a sign. Negating the address behind a string or a pointer \
            would give nonsense.")
        .forbids("`-` applied to something that is not an `int`");

    ADDRESS_OPERAND = Rule::typing("address-operand", Concept::Memory)
        .states("The operand of `&` is a name or an array element, not `*p`, a call, a literal or \
            the result of an operator.")
        .because("A pointer names a cell in memory, and a computed value lies in no cell. `&*p` \
            would just be `p`.")
        .forbids("`&` applied to something that is not a variable or an element");

    ADDRESS_TYPE = Rule::typing("address-type", Concept::Memory)
        .states("The operand of `&` has type B, which is `int` or `string`, and is not an array \
            or a pointer. The result is a pointer to B.")
        .because("There are just two pointer types. A pointer to a pointer or to an array would \
            have a type that no declaration can write.")
        .forbids("`&` applied to an array or a pointer");

    DEREF_POINTER = Rule::typing("deref-pointer", Concept::Memory)
        .states("The operand of a unary `*` is a pointer to B. The result has type B.")
        .because("Pointers come only from `&`, so they name cells of a known type. Following an \
            `int` could reach any part of memory.")
        .forbids("`*` applied to something that is not a pointer");

    ARITH_INT = Rule::typing("arith-int", Concept::Arithmetic)
        .states("Both operands of `+`, `-`, `*`, `/` and `%` have type `int`, and so has the \
            result. There is no pointer arithmetic, and `+` does not join strings.")
        .because("Without pointer arithmetic a pointer cannot stray from its cell, and without \
            joining no string needs memory at run time.")
        .forbids("arithmetic on something that is not an `int`");

    COMPARE_SAME_TYPE = Rule::typing("compare-same-type", Concept::Comparison)
        .states("Both operands of `<`, `<=`, `==`, `!=`, `>=` and `>` have the same type. The \
            result is an `int`, 1 or 0.")
        .because("Nothing is converted, so values of different types have nothing to be compared \
            by. That includes a pointer and `0`.")
        .forbids("comparisons of two different types");

    COMPARE_NOT_VOID = Rule::typing("compare-not-void", Concept::Comparison)
        .states("The operands of a comparison are not `void`.")
        .because("Two calls of `void` functions have the same type, but they yield no values to \
            compare.")
        .forbids("comparisons of two `void` calls");

    ORDER_INT_OR_STRING = Rule::typing("order-int-or-string", Concept::Comparison)
        .states("The operands of `<`, `<=`, `>=` and `>` are `int` or `string`. Pointers and \
            arrays can be compared only by `==` and `!=`.")
        .because("Numbers and strings have an order of their own. The order of two pointers would \
            depend on where the compiler happens to put variables.")
        .forbids("`<`, `<=`, `>=` or `>` applied to pointers or arrays");

    ASSIGN_LVALUE = Rule::typing("assign-lvalue", Concept::Assignment)
        .states("The left side of `=` is a name, an array element or a dereference.")
        .because("An assignment stores into a cell. `3` and `f()` have a value but name no cell.")
        .forbids("assignments to something that is not a variable, an element or `*p`");

    ASSIGN_NOT_ARRAY = Rule::typing("assign-not-array", Concept::Assignment)
        .states("The left side of `=` is not a whole array, not even an array parameter.")
        .because("An array's name stands for a fixed row of cells, and two arrays of one type may \
            differ in length. Copy the elements in a loop.")
        .forbids("assignments to a whole array");

    ASSIGN_SAME_TYPE = Rule::typing("assign-same-type", Concept::Assignment)
        .states("Both sides of `=` have the same type, which is also the type of the assignment.")
        .because("Every use of a cell trusts its declared type. That is safe only if every \
            assignment respects it.")
        .forbids("assignments of a value of another type");

    EXPR_STATEMENT = Rule::typing("expr-statement", Concept::Statement)
        .states("In the statement `e;`, `e` may have any type, `void` included. Its value is \
            dropped.")
        .because("Assignments and calls are expressions, as in C. This rule lets them stand as \
            statements, for their effect.");

    IF_CONDITION_INT = Rule::typing("if-condition-int", Concept::Condition)
        .states("The condition of an `if` has type `int`, and each branch is well typed.")
        .because("There is no boolean type: comparisons give 1 or 0, and any `int` but 0 counts \
            as true. Unlike in C, a pointer or a string is not a condition.")
        .forbids("`if` statements whose condition is not an `int`");

    WHILE_CONDITION_INT = Rule::typing("while-condition-int", Concept::Condition)
        .states("The condition of a `while` has type `int`, and the body is well typed.")
        .because("The loop goes on while its condition is not 0, and only an `int` can be \
            compared with 0.")
        .forbids("`while` loops whose condition is not an `int`");

    WRITE_INT_OR_STRING = Rule::typing("write-int-or-string", Concept::Output)
        .states("The operand of `write` has type `int` or `string`.")
        .because("The compiler chooses the output format from the operand's type, and only these \
            two types have one.")
        .forbids("`write` applied to an array, a pointer or a `void` call");

    RETURN_VOID = Rule::typing("return-void", Concept::Return)
        .states("In a `void` function, `return` has no expression, not even a call of a `void` \
            function.")
        .because("The header tells callers that there is no result, so a returned value could \
            never be used.")
        .forbids("`return` with a value in a `void` function");

    RETURN_NEEDS_VALUE = Rule::typing("return-needs-value", Concept::Return)
        .states("In an `int` or `string` function, `return` has an expression.")
        .because("Callers may use the result, and a bare `return` would leave them with whatever \
            happened to be in a register.")
        .forbids("`return` without a value in an `int` or `string` function");

    RETURN_TYPE = Rule::typing("return-type", Concept::Return)
        .states("The expression of a `return` has the function's return type.")
        .because("Calls are checked against the header alone. This rule makes the body keep the \
            header's promise.")
        .forbids("returned values of the wrong type");

    RETURN_NOT_REQUIRED = Rule::typing("return-not-required", Concept::Return)
        .states("An `int` or `string` function need not return on every path, or at all. Using a \
            result that was never returned is a run-time error.")
        .because("The type rules look at one statement at a time and do not follow paths. Which \
            paths can really be taken is undecidable, so a stricter rule would reject some \
            correct functions.");
}
