//! The `bpl` command.

fn main() -> std::process::ExitCode {
    driver::main(&bpl::LANGUAGE)
}
