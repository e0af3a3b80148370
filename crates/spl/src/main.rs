//! The `spl` command.

#[global_allocator]
static ALLOCATOR: engine::Allocator = engine::Allocator;

fn main() -> std::process::ExitCode {
    driver::main(&spl::LANGUAGE)
}
