//! The `yasl` command.

#[global_allocator]
static ALLOCATOR: engine::Allocator = engine::Allocator;

fn main() -> std::process::ExitCode {
    driver::main(&yasl::LANGUAGE)
}
