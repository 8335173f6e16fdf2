# Shared by deploy/run, tests/run and .ci/run: installs packages and finds the Vulkan registry.
# shellcheck shell=bash disable=SC2034

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
minimum_registry=309
minimum_node=18.18
build_packages=(gcc libc6-dev cmake ninja-build pkg-config python3 libmicrohttpd-dev libjansson-dev
    libgnutls28-dev libspng-dev zlib1g-dev libcurl4-openssl-dev g++ spirv-tools spirv-headers)

say() { printf 'vkvet: %s\n' "$*" >&2; }

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        say "this step needs root or sudo: $*"
        return 1
    fi
}

install_packages() {
    if ! command -v apt-get >/dev/null; then
        say "apt is not here; make sure that this system has its equivalents of: $*"
        return
    fi
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    say "installing ${missing[*]}"
    as_root apt-get update -qq || say "some package lists did not update; trying with the rest"
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Whether the prefix $1 holds headers and a registry that are new enough.
has_registry() {
    local header=$1/include/vulkan/vulkan_core.h
    [ -f "$header" ] && [ -f "$1/share/vulkan/registry/validusage.json" ] &&
        [ "$(awk '$2 == "VK_HEADER_VERSION" { print $3 }' "$header")" -ge $minimum_registry ]
}

# The Debian mirror that this system already uses.
debian_mirror() {
    # shellcheck disable=SC2016
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | head -n 1
}

# unpack_debian_packages SUITE FOLDER PACKAGE...: takes packages of another Debian suite through a
# private source list, so the system's own lists and packages stay as they are.
unpack_debian_packages() {
    local suite=$1 folder=$2 mirror apt=$root/build/apt/$1
    shift 2
    mirror=$(debian_mirror)
    [ -n "$mirror" ] || { as_root apt-get update -qq || true; mirror=$(debian_mirror); }
    [ -n "$mirror" ] || return 1
    say "unpacking $* from Debian $suite into ${folder#"$root"/}"
    mkdir -p "$apt/lists/partial" "$apt/cache/archives/partial" "$apt/debs" "$folder"
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >"$apt/sources.list"
    local options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o Dir::Etc::SourceParts=/dev/null
        -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt/cache" -o Dir::State::status=/dev/null
        -o "APT::Sandbox::User=$(id -un)")
    apt-get "${options[@]}" update >&2 &&
        (cd "$apt/debs" && rm -f ./*.deb && apt-get "${options[@]}" download "$@" >&2 &&
            for deb in ./*.deb; do dpkg-deb -x "$deb" "$folder"; done)
}

# Prints the prefix of a new enough registry, or nothing: then CMake fetches the pinned tag.
find_registry() {
    local prefix candidate unpacked=$root/build/registry
    for prefix in "${VKVET_REGISTRY:-}" "${VULKAN_SDK:-}" "$unpacked/usr" /usr/local /usr; do
        if [ -n "$prefix" ] && has_registry "$prefix"; then
            echo "$prefix"
            return
        fi
    done
    command -v apt-get >/dev/null || return 0
    candidate=$(apt-cache policy libvulkan-dev | awk '$1 == "Candidate:" && $2 ~ /^[0-9]/ { print $2 }')
    if [ -n "$candidate" ] && dpkg --compare-versions "$candidate" ge "1.4.$minimum_registry"; then
        install_packages libvulkan-dev
        ! has_registry /usr || echo /usr
    elif unpack_debian_packages trixie "$unpacked" libvulkan-dev; then
        echo "$unpacked/usr"
    fi
}

has_node() {
    command -v npm >/dev/null && command -v node >/dev/null &&
        printf 'v%s\n%s\n' $minimum_node "$(node --version)" | sort -C -V
}

# Prints ON, once Node.js is there to build the editor, or OFF. VKVET_EDITOR=OFF leaves it out.
find_editor() {
    if [ "${VKVET_EDITOR:-ON}" = ON ]; then
        has_node || install_packages nodejs npm || true
        if has_node; then
            echo ON
            return
        fi
        say "the editor is left out: it needs npm, and Node.js $minimum_node or later"
    fi
    echo OFF
}

# configure FOLDER [cmake options]
configure() {
    local folder=$1
    shift
    cmake -S "$root" -B "$folder" -G Ninja --log-level=NOTICE -DVKVET_REGISTRY="$(find_registry)" "$@" >&2
}

# build FOLDER [cmake options]
build() {
    configure "$@"
    cmake --build "$1" >&2
}
