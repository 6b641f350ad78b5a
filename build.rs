//! Decides whether this build can offer the C ABI.
//!
//! FLINT links into a shared library only if it was compiled with `-fPIC`. `.cargo/config.toml` asks for that, but
//! Cargo does not read it for `cargo install --git` or for a dependent crate. Those need no C ABI, and without its
//! exports the shared library holds none of FLINT, so it links.

fn main() {
    println!("cargo::rerun-if-env-changed=CFLAGS");
    println!("cargo::rustc-check-cfg=cfg(c_abi)");
    let flags = std::env::var("CFLAGS").unwrap_or_default();
    if flags.split_whitespace().any(|flag| flag.eq_ignore_ascii_case("-fPIC")) {
        println!("cargo::rustc-cfg=c_abi");
    }
}
