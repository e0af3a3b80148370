//! Sets `cfg(compiles)` if programs are to become machine code: the `jit` feature is on, and
//! Cranelift and corosensei both support the target. Cargo.toml names the same targets.

use std::env;

fn main() {
    let setting = |name| env::var(name).unwrap_or_default();
    let (arch, os) = (setting("CARGO_CFG_TARGET_ARCH"), setting("CARGO_CFG_TARGET_OS"));
    let is_supported = matches!(
        (arch.as_str(), os.as_str()),
        ("x86_64" | "aarch64", "linux" | "macos" | "freebsd") | ("x86_64", "windows")
    ) && setting("CARGO_CFG_TARGET_POINTER_WIDTH") == "64";
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(compiles)");
    if is_supported && env::var_os("CARGO_FEATURE_JIT").is_some() {
        println!("cargo::rustc-cfg=compiles");
    }
}
