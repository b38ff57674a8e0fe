# Sourced by the other scripts. `need PACKAGE…` installs whichever Debian packages are missing.

# A linker, and the Vulkan loader with drivers for common cards and for none.
readonly -a BUILD_AND_DRAW=(gcc libc6-dev libvulkan1 mesa-vulkan-drivers)
# winit loads these when it opens a window under X11.
readonly -a X11_LIBRARIES=(libxkbcommon-x11-0 libxcursor1 libxi6 libx11-xcb1)

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# One broken source makes it fail, though the others may have all that is needed.
update_package_lists() {
    as_root apt-get update -qq >&2 || true
}

need() {
    command -v dpkg-query >/dev/null || return 0
    local -a missing=()
    local package
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${Status}' "$package" 2>/dev/null) == *'ok installed'* ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    echo "These system packages are missing, and will be installed: ${missing[*]}" >&2
    ((EUID == 0)) || command -v sudo >/dev/null || {
        echo "That needs root, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
        return 1
    }
    update_package_lists
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Mesa prints an error without it, even when it draws to no display.
export XDG_RUNTIME_DIR="${XDG_RUNTIME_DIR:-${TMPDIR:-/tmp}}"
