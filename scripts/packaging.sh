# shellcheck shell=bash
# What the packages for Linux and Windows share. Their scripts source this file.

# shellcheck source=scripts/cross.sh
source "$(dirname "${BASH_SOURCE[0]}")/cross.sh"

umask 022
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git -C "$root" log -1 --format=%ct 2>/dev/null || date +%s)}
export SOURCE_DATE_EPOCH

# Prints the name of each stock board's library, without a system's prefix and ending.
board_libraries() {
    grep -l cdylib "$root"/plugins/*/Cargo.toml | sed -E 's|.*/([^/]*)/Cargo.toml|fiftyway_\1|; s/-/_/g'
}

# The licences of the crates that are linked in for a target ask that their notices go with the program.
third_party_notices() {
    local target=$1 manifest crate notice
    cargo metadata --manifest-path "$root/Cargo.toml" --locked --format-version 1 --filter-platform "$target" |
        jq -r '.packages[] | select(.source) | "\(.manifest_path)\t\(.name) \(.version): \(.license)"' |
        while IFS=$'\t' read -r manifest crate; do
            printf '\n======== %s\n' "$crate"
            find "$(dirname "$manifest")" -maxdepth 2 -type f \( -iname 'licen[cs]e*' \
                -o -iname 'copy[ir]*' -o -iname 'notice*' -o -path '*/fonts/*.txt' \) ! -name '*.rs' |
                sort | while IFS= read -r notice; do cat "$notice"; done
        done
}

# Copies the manual, and the examples that it links to, into a folder.
copy_manual() {
    mkdir -p "$1/assets"
    cp -R "$root/docs" "$1"
    cp -R "$root/assets/examples" "$1/assets"
}
