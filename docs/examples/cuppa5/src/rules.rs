//! The rules of Cuppa5: all those of Cuppa4, one of them changed, and seven more.

use typing_core::{Concept, Rule, rules};

use crate::types::CUPPA4;

rules! {
    from CUPPA4, use BLOCK_SCOPE, FUNCTION_SCOPE, DECLARE_BEFORE_USE, INITIALISER_BEFORE_NAME,
        FUNCTION_SEES_ITSELF, NO_DUPLICATE_IN_SCOPE, DECL_NOT_BRANCH_BODY, LITERAL_TYPE, NAME_TYPE,
        PAREN_TYPE, FUNCTION_TYPE, FUNCTION_NOT_VALUE, ADD_OPERANDS, ARITH_NUMERIC,
        COMPARE_OPERANDS, NEGATE_NUMERIC, NOT_INT, CALL_TARGET_FUNCTION, CALL_ARITY,
        CALL_ARG_ASSIGNABLE, CALL_RESULT, CALL_STATEMENT, INIT_ASSIGNABLE, DEFAULT_INIT,
        ASSIGN_TARGET_VARIABLE, ASSIGN_ASSIGNABLE, GET_TARGET_VARIABLE, IF_COND_INT,
        WHILE_COND_INT, RETURN_IN_FUNCTION, RETURN_ASSIGNABLE, RETURN_VOID;

    PUT_VALUE = Rule::typing("put-value", Concept::Output)
        .states("In `put e`, `e` is an int, a float, a string or an array, and not void.")
        .because("A call of a void function gives nothing that could be written.")
        .forbids("void values after `put`");

    ARRAY_SIZE = Rule::typing("array-size", Concept::Memory)
        .states("The size in a type is at least 1.")
        .because("No index could reach into an array without cells, and no list could fill it.")
        .forbids("arrays without cells");

    LIST_LENGTH = Rule::typing("list-length", Concept::Memory)
        .states("In `T x = { e1, ..., em }`, `T` is an array type of size `m`.")
        .because("Each cell gets one value, so none is left unset and no value is lost.")
        .forbids("lists that do not have one value for each cell");

    LIST_ASSIGNABLE = Rule::typing("list-assignable", Concept::Assignment)
        .states("Each value of a list fits the type of the cells.")
        .because("A value is widened on its way into a cell, as it is into a variable.")
        .forbids("lists with a value that does not fit the cells");

    INDEX_ARRAY = Rule::typing("index-array", Concept::Memory)
        .states("In `a[i]`, `a` has an array type. The result has the type of its cells.")
        .because("Only an array has cells. A string is one value, and cannot be taken apart.")
        .forbids("indexes on values that are no arrays");

    INDEX_INT = Rule::typing("index-int", Concept::Memory)
        .states("In `a[i]`, `i` is exactly int.")
        .because("Cells are counted in whole numbers, and a float is never narrowed.")
        .forbids("indexes that are not int");

    CELL_ASSIGNABLE = Rule::typing("cell-assignable", Concept::Assignment)
        .states("In `a[i] = e`, `e` fits the type of the cells.")
        .because("Whoever reads the cell later relies on the type of the array.")
        .forbids("values stored in cells that they do not fit");

    GET_SCALAR = Rule::typing("get-scalar", Concept::Input)
        .states("The target of `get` is no array.")
        .because("`get` reads one line as one value.")
        .forbids("input into a whole array");
}
