//! The `recspl` command.

fn main() -> std::process::ExitCode {
    driver::main(&recspl::LANGUAGE)
}
