//! Embeds the questions of `compare`.

fn main() -> build_support::Outcome {
    build_support::embed("questions")
}
