//! Has the compiler make one function of a generated parser, which takes a sixth off its time.
//!
//! LALRPOP spreads a reduction over several small functions, which pass symbols through memory.
//! All reductions then meet in one tail, which has to find out again what was reduced.

/// A debug build would gain nothing but a huge frame, and a web page only bytes.
const INLINE: &str =
    r#"#[cfg_attr(not(any(debug_assertions, target_family = "wasm")), inline(always))] "#;

const INLINED: &[&str] = &["fn reduce(", "fn __reduce", "fn __action", "fn __pop_", "fn __goto"];

/// That tail, for each reduction to have its own. There its two numbers are constants.
const TAIL: &str = "
macro_rules! go_on {
    ($states:ident, $reduction:expr) => {{
        let (popped, nonterminal) = $reduction;
        let kept = $states.len() - popped;
        let next = __goto($states[kept - 1], nonterminal);
        if popped == 0 { $states.push(next) } else { $states[kept] = next }
        $states.truncate(kept + 1);
        return None;
    }};
}
";

/// The same parser as `code`, with each reduction in line.
pub(crate) fn flatten(code: &str) -> String {
    // Once no arm reaches the shared tail, nothing says what its numbers are.
    let numbers = "let (__pop_states, __nonterminal)";
    let code = code.replace(numbers, &format!("{numbers}: (usize, usize)"));
    let lines = code.lines().map(|line| {
        let text = line.trim_start();
        if INLINED.iter().any(|start| text.starts_with(start)) {
            format!("{INLINE}{text}\n")
        } else if text.starts_with("__reduce") && text.ends_with(')') {
            format!("go_on!(__states, {text})\n")
        } else {
            format!("{line}\n")
        }
    });
    std::iter::once(TAIL.to_owned()).chain(lines).collect()
}
