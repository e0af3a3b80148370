//! The `yasl` command.

fn main() -> std::process::ExitCode {
    driver::main(&yasl::LANGUAGE)
}
