//! Sets `cfg(js)` where the JavaScript bindings are built: on wasm32 with the feature `page`.
//! Also warns of a WebAssembly build without SIMD, which would otherwise be slow without a word.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = |key| std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    println!("cargo::rustc-check-cfg=cfg(js)");
    if target("ARCH") == "wasm32" && cfg!(feature = "page") {
        println!("cargo::rustc-cfg=js");
    }
    if target("ARCH") == "wasm32" && !target("FEATURE").contains("simd128") {
        println!(
            "cargo::warning=building WITHOUT SIMD, so the solvers will be slower: add \
             -Ctarget-feature=+simd128 to RUSTFLAGS, or to .cargo/config.toml if RUSTFLAGS is unset"
        );
    }
}
