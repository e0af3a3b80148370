//! The scope and type rules of SPL.
//!
//! Each is a condition under the name that the course gives it. `figures.txt` puts them together.

use typing_core::{Concept, Rule, rules};

pub(crate) const FIGURES: &str = include_str!("figures.txt");

rules! {
    shown in FIGURES;

    GLOBAL_UNIQUE = Rule::scope("global-unique", Concept::Duplicate)
        .states("No name appears twice in the `glob` list.")
        .because("Each declaration makes a variable. With two of one name in one scope, a use \
            could mean either.")
        .forbids("two globals of one name");

    MAIN_VAR_UNIQUE = Rule::scope("main-var-unique", Concept::Duplicate)
        .states("No name appears twice in the `var` list of `main`.")
        .because("Each declaration makes a variable. With two of one name in `main`, a use could \
            mean either.")
        .forbids("two variables of one name in `main`");

    PARAM_UNIQUE = Rule::scope("param-unique", Concept::Duplicate)
        .states("No name appears twice in one parameter list.")
        .because("Each parameter receives its own argument. If two had one name, the body could \
            reach only one of the values.")
        .forbids("two parameters of one name");

    LOCAL_UNIQUE = Rule::scope("local-unique", Concept::Duplicate)
        .states("No name appears twice in one `local` list.")
        .because("Each declaration makes a variable. With two of one name in one definition, a \
            use could mean either.")
        .forbids("two locals of one name");

    LOCAL_SHADOWS_PARAM = Rule::scope("local-shadows-param", Concept::Shadowing)
        .states("No local has the name of a parameter of the same procedure or function. \
            Parameters, locals and the variables of `main` may hide globals.")
        .because("The local would hide the parameter in the whole body, so the argument could \
            never be read.")
        .forbids("locals that hide a parameter");

    PROC_UNIQUE = Rule::scope("proc-unique", Concept::Duplicate)
        .states("No two procedures share a name, even if they have different numbers of \
            parameters.")
        .because("There is no overloading: a call finds its procedure by the name alone.")
        .forbids("two procedures of one name");

    FUNC_UNIQUE = Rule::scope("func-unique", Concept::Duplicate)
        .states("No two functions share a name, even if they have different numbers of \
            parameters.")
        .because("There is no overloading: a call finds its function by the name alone.")
        .forbids("two functions of one name");

    FUNC_PROC_CLASH = Rule::scope("func-proc-clash", Concept::Duplicate)
        .states("No function has the name of a procedure.")
        .because("Procedures and functions can both be called from everywhere. One name then \
            stands for one definition, however the call is written.")
        .forbids("functions that are named like a procedure");

    VAR_PROC_CLASH = Rule::scope("var-proc-clash", Concept::Duplicate)
        .states("No variable anywhere in the program has the name of a procedure: no global, \
            variable of `main`, parameter or local.")
        .because("A name is either numeric or type-less, throughout the program. So no variable \
            can hide a procedure, and every procedure can be called from everywhere.")
        .forbids("variables that are named like a procedure");

    VAR_FUNC_CLASH = Rule::scope("var-func-clash", Concept::Duplicate)
        .states("No variable anywhere in the program has the name of a function: no global, \
            variable of `main`, parameter or local.")
        .because("A name is either numeric or type-less, throughout the program. So no variable \
            can hide a function, and every function can be called from everywhere.")
        .forbids("variables that are named like a function");

    VAR_DECLARED = Rule::scope("var-declared", Concept::Lookup)
        .states("A variable that is read or assigned is visible. A procedure or function sees its \
            parameters and locals, then the globals; `main` sees its own variables, then the \
            globals.")
        .because("BASIC would quietly make a new variable, holding 0, out of a misspelt name. \
            Demanding a declaration turns that slip into an error.")
        .forbids("variables that are not declared");

    CALL_DECLARED = Rule::scope("call-declared", Concept::Lookup)
        .states("A called name is a procedure or a function of the program, defined before or \
            after the call, or else a visible variable (which `call-name-typeless` rejects).")
        .because("A call is translated by copying in the body of its definition. Without a \
            definition there is nothing to copy.")
        .forbids("calls of names that are not defined");

    NEG_NUMERIC = Rule::typing("neg-numeric", Concept::Arithmetic)
        .states("The operand of `neg` is numeric, and so is the result.")
        .because("`neg` changes the sign of a number, and a truth value has no sign. The opposite \
            of a condition is written with `not`.")
        .forbids("`neg` applied to a truth value");

    NOT_BOOLEAN = Rule::typing("not-boolean", Concept::Logic)
        .states("The operand of `not` is boolean, and so is the result.")
        .because("`not` is translated by swapping the targets of a jump, so its operand must be a \
            test. To test for zero, write `( x eq 0 )`.")
        .forbids("`not` applied to a number");

    ARITH_NUMERIC = Rule::typing("arith-numeric", Concept::Arithmetic)
        .states("Both operands of `plus`, `minus`, `mult` and `div` are numeric, and so is the \
            result.")
        .because("A truth value is not 0 or 1. It exists only as a choice between two jumps, so \
            there is nothing to calculate with.")
        .forbids("arithmetic on truth values");

    LOGIC_BOOLEAN = Rule::typing("logic-boolean", Concept::Logic)
        .states("Both operands of `and` and `or` are boolean, and so is the result.")
        .because("`and` and `or` are translated into jumps, not into arithmetic, so each operand \
            must be a test to jump on.")
        .forbids("`and` or `or` applied to numbers");

    COMPARE_NUMERIC = Rule::typing("compare-numeric", Concept::Comparison)
        .states("Both operands of `eq` and `>` are numeric; truth values cannot be compared, even \
            by `eq`. The result is boolean.")
        .because("Comparisons are the only way from numbers to truth values. The rule also \
            catches `( ( a > b ) > c )`, which does not mean what it does in mathematics.")
        .forbids("comparisons of truth values");

    ASSIGN_NUMERIC = Rule::typing("assign-numeric", Concept::Assignment)
        .states("In `x = t`, both the variable `x` and the term `t` are numeric.")
        .because("Every variable is a number, which is why declarations need no types. To keep \
            the outcome of a test, assign 1 or 0 in an `if`.")
        .forbids("assignments of a truth value");

    WHILE_COND_BOOLEAN = Rule::typing("while-cond-boolean", Concept::Condition)
        .states("The condition of a `while` loop is boolean, and its body is well typed.")
        .because("A number is neither true nor false. The loop has to say what it tests, as in \
            `while ( n > 0 )`.")
        .forbids("`while` loops whose condition is a number");

    UNTIL_COND_BOOLEAN = Rule::typing("until-cond-boolean", Concept::Condition)
        .states("The condition of a `do` ... `until` loop is boolean, and its body is well typed.")
        .because("A number is neither true nor false. The loop has to say when it stops, as in \
            `until ( n eq 0 )`.")
        .forbids("`until` loops whose condition is a number");

    IF_COND_BOOLEAN = Rule::typing("if-cond-boolean", Concept::Condition)
        .states("The condition of an `if` is boolean, and each of its branches is well typed.")
        .because("An `if` becomes BASIC's `IF a > b THEN`, which needs a comparison. Both \
            branches are checked because either may run.")
        .forbids("`if` instructions whose condition is a number");

    CALL_NAME_TYPELESS = Rule::typing("call-name-typeless", Concept::Call)
        .states("A called name is type-less, which means that it is a procedure or a function and \
            not a variable. The arguments are well typed.")
        .because("A variable holds a number, and a number has no body to run.")
        .forbids("calls of a variable");

    CALL_KIND = Rule::typing("call-kind", Concept::Call)
        .states("The instruction `n ( args )` calls a procedure, and `x = n ( args )` calls a \
            function.")
        .because("A procedure has no value to assign, and a function's value would be lost \
            without a variable to take it.")
        .forbids("functions called as procedures, or procedures called as functions");

    CALL_ARITY = Rule::typing("call-arity", Concept::Arity)
        .states("A call has as many arguments as the procedure or function has parameters.")
        .because("A call copies each argument into its parameter. A missing argument would leave \
            a parameter without a value, and a spare one would have nowhere to go.")
        .forbids("calls with the wrong number of arguments");

    PROGRAM_TYPED = Rule::typing("program-typed", Concept::Program)
        .states("A program is well typed when its globals, its procedures, its functions and \
            `main` are.")
        .because("Type checking follows the syntax tree: the verdict on the whole is made from \
            the verdicts on its parts, and nothing has to run.");

    VAR_NUMERIC = Rule::typing("var-numeric", Concept::Name)
        .states("Every variable is numeric: globals, the variables of `main`, parameters and \
            locals.")
        .because("With one type for all variables, a declaration is just a name, and each \
            variable becomes a numeric variable of BASIC.");

    VAR_LIST_TYPED = Rule::typing("var-list-typed", Concept::Declaration)
        .states("A `glob` or `var` list is well typed when it is empty or all its variables are \
            numeric.")
        .because("The list enters each name in the symbol table as numeric, where the rules for \
            its uses find it.");

    MAXTHREE_TYPED = Rule::typing("maxthree-typed", Concept::Declaration)
        .states("A parameter list or a `local` list is well typed when each of its variables, of \
            which there are at most three, is numeric.")
        .because("Parameters and locals are numbers like all other variables. The limit of three \
            is the grammar's, so the checker need not count.");

    DEF_LIST_TYPED = Rule::typing("def-list-typed", Concept::Function)
        .states("A list of procedures, or of functions, is well typed when it is empty or every \
            member is well typed.")
        .because("Each definition is checked once, where it stands, so a fault is found even if \
            nothing calls it.");

    DEF_NAME_TYPELESS = Rule::typing("def-name-typeless", Concept::Function)
        .states("The name of a procedure or a function is type-less: it has no type in the symbol \
            table.")
        .because("Having no type is what tells the name of a definition from a variable. The \
            scope rules make sure that no name is both.");

    PROC_TYPED = Rule::typing("proc-typed", Concept::Function)
        .states("A procedure is well typed when its name is type-less and its parameters and its \
            body are well typed.")
        .because("All arguments are numbers, so a body that is well typed once is well typed for \
            every call.");

    FUNC_TYPED = Rule::typing("func-typed", Concept::Return)
        .states("A function is well typed when its name is type-less, its parameters and its body \
            are well typed, and the atom after `return` is numeric.")
        .because("The result goes into a variable, so it must be a number. The grammar puts \
            `return` at the end of every function, so no path can miss it.");

    BODY_TYPED = Rule::typing("body-typed", Concept::Function)
        .states("The body of a procedure or a function is well typed when its locals and its \
            algorithm are.")
        .because("The locals come first so that their types are known when the instructions that \
            use them are checked.");

    MAIN_TYPED = Rule::typing("main-typed", Concept::Program)
        .states("`main` is well typed when its variables and its algorithm are.")
        .because("`main` is checked like a body without parameters. Its variables are its own: no \
            procedure or function sees them.");

    ALGO_TYPED = Rule::typing("algo-typed", Concept::Statement)
        .states("An algorithm is well typed when each of its instructions is.")
        .because("Instructions declare nothing and change no types, so each can be checked on its \
            own.");

    INSTR_TYPED = Rule::typing("instr-typed", Concept::Grouping)
        .states("An assignment, a loop or a branch is a well-typed instruction when it meets its \
            own rule.")
        .because("Productions such as `INSTR → LOOP` only sort phrases into classes, so they pass \
            the verdict up unchanged.");

    HALT_TYPED = Rule::typing("halt-typed", Concept::Statement)
        .states("`halt` is always well typed.")
        .because("It uses no value, so there is nothing whose type could be wrong.");

    PRINT_TYPED = Rule::typing("print-typed", Concept::Output)
        .states("`print` is well typed with a string or with a numeric atom.")
        .because("A string can stand only after `print`. It is never stored or passed on, so the \
            language needs no string type.");

    ARGS_NUMERIC = Rule::typing("args-numeric", Concept::Argument)
        .states("An argument list is well typed when each of its atoms, of which there are at \
            most three, is numeric.")
        .because("Parameters are numeric variables. The grammar allows only variables and numbers \
            as arguments, so they always fit.");

    CALL_TARGET_NUMERIC = Rule::typing("call-target-numeric", Concept::Assignment)
        .states("In `x = f ( args )`, the variable `x` is numeric.")
        .because("Every function returns a number and every variable holds one, so a function \
            needs no declared result type.");

    ATOM_NUMERIC = Rule::typing("atom-numeric", Concept::Literal)
        .states("A number is numeric, a variable used as an atom has its variable's type, and an \
            atom used as a term is numeric.")
        .because("Atoms are the leaves of a derivation. None is boolean, so every condition has a \
            comparison in it.");
}
