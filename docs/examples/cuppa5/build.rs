//! Generates the parser and embeds the corpus.

fn main() -> build_support::Outcome {
    build_support::language()
}
