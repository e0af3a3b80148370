//! The `cuppa4` command.

fn main() -> std::process::ExitCode {
    driver::main(&cuppa4::LANGUAGE)
}
