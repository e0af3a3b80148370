//! The `typelab` command.

#[global_allocator]
static ALLOCATOR: engine::Allocator = engine::Allocator;

fn main() -> std::process::ExitCode {
    typelab::main()
}
