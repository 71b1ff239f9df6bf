//! Warns of a WebAssembly build without SIMD, which would otherwise be slow without a word.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = |key| std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("ARCH") == "wasm32" && !target("FEATURE").contains("simd128") {
        println!(
            "cargo::warning=building WITHOUT SIMD, so the solvers will be slower: add \
             -Ctarget-feature=+simd128 to RUSTFLAGS, or to .cargo/config.toml if RUSTFLAGS is unset"
        );
    }
}
