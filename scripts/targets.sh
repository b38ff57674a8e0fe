# Sourced by the other scripts, from the project's root, after packages.sh.
# `cargo_for TARGET COMMAND ARGUMENT…` is cargo for another platform, with whatever compiler can build for it.
# `wasm_cargo COMMAND ARGUMENT…` is that for the browser's program.

readonly WASM=wasm32-unknown-unknown
readonly BUILT=${CARGO_TARGET_DIR:-$PWD/target}
readonly TOOLS=$BUILT/tools

has_target() {
    [[ -d $(rustc --print target-libdir --target "$1") ]]
}

# Debian's compiler comes with its library's source, from which any target can be built. Its
# packages conflict with other Rust packages, so they are only unpacked.
unpack_debian_rust() {
    command -v apt-get >/dev/null || {
        echo "Rust's target $1 is missing. Install it with: rustup target add $1" >&2
        return 1
    }
    echo "rustup has no target $1 here, so Debian's compiler will be used." >&2
    need libcurl4 libgit2-1.5 libssh2-1
    apt-cache show rustc-web >/dev/null 2>&1 || update_package_lists
    local library download
    library=$(apt-cache depends libstd-rust-web-dev | awk '/Depends: libstd/ { print $2 }')
    need "$(apt-cache depends "$library" | awk '/Depends: libllvm/ { print $2 }')"
    download=$(mktemp -d)
    (
        cd "$download"
        apt-get download -qq -o APT::Sandbox::User="$(id -un)" \
            rustc-web cargo-web rust-web-clippy rust-web-src libstd-rust-web-dev "$library"
        for package in *.deb; do dpkg -x "$package" unpacked; done
    )
    mkdir -p "$TOOLS"
    mv "$download/unpacked" "$TOOLS/debian-rust"
    rm -r "$download"
}

cargo_for() {
    local -r target=$1 command=$2 debian=$TOOLS/debian-rust/usr
    shift 2
    if ! has_target "$target" && [[ ! -d $debian ]]; then
        # With no way to its server, rustup may wait for ever.
        RUSTUP_DOWNLOAD_TIMEOUT=20 RUSTUP_MAX_RETRIES=0 rustup target add "$target" >&2 || unpack_debian_rust "$target"
    fi
    if has_target "$target"; then
        cargo "$command" --locked --target "$target" "$@"
        return
    fi
    local -r linker=$(rustc --print target-libdir)/../bin/rust-lld
    PATH=$debian/bin:$PATH LD_LIBRARY_PATH=$debian/lib/$(uname -m)-linux-gnu RUSTC_BOOTSTRAP=1 \
        CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$linker CARGO_UNSTABLE_BUILD_STD=std,panic_abort \
        "$debian/bin/cargo" "$command" --locked --target "$target" "$@"
}

# It has every feature but FBX, whose reader is in C.
wasm_cargo() {
    cargo_for "$WASM" "$1" --bin poselab --no-default-features --features app,ulog,bags "${@:2}"
}
