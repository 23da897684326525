# shellcheck shell=bash
# The set-up that the other scripts share. They source this file; it is not run by itself.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Debian's names.
build_packages=(gcc libc6-dev pkg-config libasound2-dev libudev-dev ca-certificates)
window_packages=(mesa-vulkan-drivers libvulkan1 libxkbcommon-x11-0 libx11-xcb1 libxcursor1 libxi6)
test_packages=(pasmo make g++ verilator xvfb xauth xdotool shellcheck cpmtools mtools libdsk-utils sdcc)

say() {
    printf '%s\n' "$*" >&2
}

die() {
    say "error: $*"
    exit 2
}

have() {
    command -v "$1" >/dev/null
}

apt_get() {
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120)
    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    "${apt[@]}" "$@"
}

# Installs whichever of the named packages are missing. Without apt, or the right to use it, names
# them and carries on, since their like may be there already.
install_packages() {
    if ! have apt-get || ! have dpkg-query; then
        say "If what follows fails, install your system's equivalents of: $*"
        return
    fi

    local package status missing=()
    for package in "$@"; do
        status=$(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) || true
        grep -qx installed <<<"$status" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    say "Installing ${missing[*]}"
    apt_get update >&2 || true
    apt_get install -y --no-install-recommends "${missing[@]}" </dev/null >&2 ||
        say "warning: that failed. If what follows does too, run as root: apt-get install ${missing[*]}"
}

# Builds the program, with the boards' libraries beside it, and sets $fiftyway to its path.
# The argument is a cargo profile.
build() {
    local profile=$1
    have cargo || PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
    have cargo || die "Rust 1.95 or later is needed: see https://rustup.rs"

    # Cargo's own report says where the program is, wherever it has been told to build.
    local report
    report=$(cd "$root" && cargo build --workspace --locked --profile "$profile" \
        --message-format json-render-diagnostics) || die "the build failed"
    fiftyway=$(sed -En 's/.*"executable":"([^"]*fiftyway(\.exe)?)".*/\1/p' <<<"$report")
}

# Downloads Amstrad's firmware unless the three models have theirs. The program can do without it.
fetch_firmware() {
    local list
    list=$("$fiftyway" firmware list 2>/dev/null)
    if grep -Eq '^(CPC|AMSDOS).* missing$' <<<"$list"; then
        "$fiftyway" firmware fetch || say "Going on with Fiftyway's own firmware."
    fi
}

# Prints the folder that holds the firmware.
firmware_folder() {
    local folder
    folder=$("$fiftyway" firmware list 2>/dev/null | sed -n 's/^Folder: //p')
    mkdir -p "$folder" && (cd "$folder" && pwd)
}

# Sets $fiftyway to the program that FIFTYWAY_PROGRAM names, or else to one that it builds. The
# arguments are further packages.
prepare_to_run() {
    if [[ -n ${FIFTYWAY_PROGRAM:-} ]]; then
        install_packages "$@"
        fiftyway=$(realpath -e "$FIFTYWAY_PROGRAM") || die "FIFTYWAY_PROGRAM names no file"
        return
    fi
    install_packages "${build_packages[@]}" "$@"
    build "${FIFTYWAY_PROFILE:-release}"
}

prepare_to_open_a_window() {
    prepare_to_run "${window_packages[@]}"
}

prepare_to_test() {
    install_packages "${build_packages[@]}" "${window_packages[@]}" "${test_packages[@]}"
    build dev
}

# Builds the tests that drive the debug adapter. Node.js may have come from elsewhere than Debian.
prepare_editor_tests() {
    have npm || install_packages nodejs npm
    (
        cd "$root/app/tests/editor"
        if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
            npm ci --ignore-scripts --no-audit --no-fund >&2 || exit
        fi
        node_modules/.bin/tsc
    ) || die "cannot build the tests in app/tests/editor"
}

# Prints the version of the program that was built.
version() {
    "$fiftyway" --version | cut -d ' ' -f 2
}
