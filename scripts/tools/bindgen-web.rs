//! `wasm-bindgen --target web` and nothing else, which builds in a fraction of the time.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    match &std::env::args().collect::<Vec<_>>()[1..] {
        [flag] if flag == "--version" => println!("bindgen-web {}", env!("CARGO_PKG_VERSION")),
        [module, folder] => Bindgen::new()
            .input_path(module)
            .web(true)?
            .typescript(true)
            .omit_default_module_path(false)
            .generate(folder)?,
        _ => return Err("usage: bindgen-web MODULE.wasm FOLDER".into()),
    }
    Ok(())
}
