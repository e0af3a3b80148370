//! `cargo run -p cuppa5-playground` writes target/playground/index.html.

fn main() -> std::process::ExitCode {
    typelab_playground::Playground::new("Cuppa5", &[&cuppa5::LANGUAGE]).main()
}
