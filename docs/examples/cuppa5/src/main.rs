//! The `cuppa5` command, with every verb of typelab.

fn main() -> std::process::ExitCode {
    typelab_toolbox::Toolbox::new("cuppa5", &[&cuppa5::LANGUAGE]).main()
}
