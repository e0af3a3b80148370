//! The `spl` command.

fn main() -> std::process::ExitCode {
    driver::main(&spl::LANGUAGE)
}
