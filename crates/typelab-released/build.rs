//! Generates the parser and embeds the examples of the rules.

fn main() -> build_support::Outcome {
    build_support::language()
}
