//! Seeded random joins of strings, whose lengths lie around those at which copying changes its way.

use super::*;

const VARIABLES: usize = 4;

#[test]
fn random_joins_give_the_same_text_at_the_same_cost() {
    for seed in 0..random::seeds() / 4 {
        let mut state = seed;
        let mut below = |bound| random::below(&mut state, bound);
        let pieces: Vec<String> = (b'a'..b'g')
            .map(|first| {
                (first..).take([0, 1, 1, 2, 15, 16, 17, 25][below(8)]).map(char::from).collect()
            })
            .collect();
        // Each sets a variable to a join of two of the variables and the pieces.
        let joins: Vec<[usize; 3]> = (0..6)
            .map(|_| [below(VARIABLES), below(VARIABLES + 2), below(VARIABLES + pieces.len())])
            .collect();
        let (program, input) = (joining(&joins, &pieces), "0\n1\n0\n");

        let (mut texts, mut expected) =
            ([vec![String::new(); VARIABLES], pieces].concat(), String::new());
        for mark in ["<", ">", "<"] {
            expected += mark;
            for &[target, left, right] in &joins {
                texts[target] = texts[left].clone() + &texts[right];
                expected += &format!("{} ", texts[target]);
            }
        }
        assert_eq!(outcome(&program, input, None), expected + "bad-input at 0", "seed {seed}");
        outcome(&program, input, Some(below(60) as u64));
        let memory_limit = Some(200 + below(1000) as u64);
        outcome_with(&program, input, Options { memory_limit, ..Options::default() });
    }
}

/// Does all the joins, and writes their results, once for each line of the input.
fn joining(joins: &[[usize; 3]], pieces: &[String]) -> Program {
    let variable = |index: usize| name(index as u32 + 1);
    program(Semantics::default(), |b| {
        (0..VARIABLES).for_each(|index| b.declare_zero(variable(index), Type::String));
        for_ever(b, |b| {
            // The line chooses between two literals, which are written.
            let choice = b.read(Input::Int32Line, at(0));
            let [usual, other] = [b.string("<"), b.string(">")];
            b.begin_scope();
            b.declare(variable(VARIABLES), usual);
            b.begin_if(choice);
            b.set_variable(variable(VARIABLES), other);
            b.end();
            let chosen = b.get_variable(variable(VARIABLES));
            b.write(chosen, Ending::None);
            b.end_scope();
            for &[target, left, right] in joins {
                let operands = [left, right].map(|index| match index.checked_sub(VARIABLES) {
                    Some(piece) => b.string(&pieces[piece]),
                    None => b.get_variable(variable(index)),
                });
                let joined = b.end_operation(Operator::Add, operands, at(1));
                b.set_variable(variable(target), joined);
                let text = b.get_variable(variable(target));
                b.write(text, Ending::Space);
            }
        });
    })
}
