# shellcheck shell=bash
# A Rust for another target than this machine. Scripts source this file in place of setup.sh.

# shellcheck source=scripts/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

# Holds the tools that are unpacked or built for other targets, and never installed.
tools=${FIFTYWAY_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/fiftyway-build}

# Prints what the packages depend on, of those whose names match a pattern.
dependencies_like() {
    local pattern=$1
    shift
    apt-cache depends --important "$@" | sed -En "s/^ *Depends: ($pattern)\$/\1/p" | sort -u
}

# Debian has no ready-made standard library that is new enough for other targets, but its
# rustc-web can build one. Installing that would remove rustup, so it is only unpacked.
unpack_debians_rust() {
    local folder=$1 std llvm
    have apt-get || die "rustup could not add the target, and there is no apt to get Debian's Rust"
    if ! apt-cache show rustc-web >/dev/null 2>&1; then
        apt_get update >&2
    fi
    std=$(dependencies_like 'libstd-rust-web-[0-9.]+' libstd-rust-web-dev)
    llvm=$(dependencies_like 'libllvm[0-9]+' "$std")
    local libraries
    mapfile -t libraries < <(dependencies_like 'lib[a-z0-9.+-]+' cargo-web "$llvm" | grep -v llvm)
    install_packages "${libraries[@]}"

    say "Unpacking Debian's Rust in $folder"
    rm -rf "$folder.part"
    mkdir -p "$folder.part"
    (
        cd "$folder.part" || exit
        apt-get -q download rustc-web cargo-web rust-web-src libstd-rust-web-dev \
            "$std" "$llvm" "lld-${llvm#libllvm}" >&2 || exit
        for package in ./*.deb; do
            dpkg -x "$package" . && rm "$package" || exit
        done
    ) || die "Debian's Rust could not be unpacked"
    mv "$folder.part" "$folder"
}

# Runs a cargo command for a target: cross_cargo TARGET COMMAND [ARGUMENT...]
cross_cargo() {
    local target=$1 command=$2
    shift 2
    have cargo || PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
    if [[ ! -d $tools/rust ]] && rustup target add "$target" >/dev/null 2>&1; then
        (cd "$root" && cargo "$command" --locked --target "$target" "$@")
        return
    fi

    [[ -d $tools/rust ]] || unpack_debians_rust "$tools/rust"
    local usr=$tools/rust/usr std=std,panic_unwind linkers
    [[ $target != wasm* ]] || std=std,panic_abort
    linkers=("$usr"/bin/wasm-ld-*)
    (cd "$root" && LD_LIBRARY_PATH=$usr/lib/$(gcc -print-multiarch):$usr/lib \
        RUSTC=$usr/bin/rustc RUSTC_BOOTSTRAP=1 \
        CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=${linkers[0]} \
        "$usr/bin/cargo" "$command" -Zbuild-std="$std" --locked --target "$target" "$@")
}
