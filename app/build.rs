//! Links in the icon and the manifest, when `scripts/package --windows` has compiled them.

fn main() {
    println!("cargo::rerun-if-env-changed=FIFTYWAY_RESOURCES");
    if let Ok(resources) = std::env::var("FIFTYWAY_RESOURCES") {
        println!("cargo::rerun-if-changed={resources}");
        println!("cargo::rustc-link-arg-bins={resources}");
    }
}
