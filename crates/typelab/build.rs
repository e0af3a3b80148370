//! Embeds the corpus, so that an installed `typelab` has its cases and questions.

fn main() -> build_support::Outcome {
    build_support::embed("corpus")
}
