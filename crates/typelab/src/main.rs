//! The `typelab` command.

fn main() -> std::process::ExitCode {
    typelab::main()
}
