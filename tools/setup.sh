# shellcheck shell=bash
# Shared by tools/run and tools/test. Everything goes to standard error and nothing reads standard input, which
# both belong to the program.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# packages_in LIST...: the lines of tools/packages/LIST.txt.
packages_in() {
    local list
    for list in "$@"; do grep -v '^#' "$root/tools/packages/$list.txt"; done
}

# is_present KIND NAME: looks for something without asking a package manager.
is_present() {
    case $1 in
        command) command -v "$2" ;;
        library) pkg-config --exists "$2" ;;
        header) c++ -std=c++20 -E -x c++ - <<<"#include <$2>" ;;
        font) fc-list -q "$2" ;;
        file) compgen -W "$2" | while read -r pattern; do compgen -G "$pattern"; done | grep . ;;
        python) PATH=/usr/bin:$PATH python3 -c "import $2" ;;
    esac >/dev/null 2>&1
}

# name_missing: of the package lines on standard input, names what is not on this system.
name_missing() {
    local package kind name missing=()
    while read -r package kind name; do
        is_present "$kind" "$name" </dev/null || missing+=("  the $kind $name (in Debian: $package)")
    done
    ((${#missing[@]} > 0)) || return 0
    printf '%s\n' "These are missing, and cannot be installed here by this script:" "${missing[@]}" >&2
}

# apt_as_root ARGUMENT...
apt_as_root() {
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get "$@" >&2 </dev/null
}

# install_packages LIST...: installs what is missing of tools/packages/LIST.txt, and names what it cannot install.
install_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        packages_in "$@" | name_missing
        return
    fi
    local package probe installed missing=() offered=() not_offered=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
    while read -r package probe; do
        grep -qxF "$package" <<<"$installed" || missing+=("$package $probe")
    done < <(packages_in "$@")
    ((${#missing[@]} > 0)) || return 0

    echo "Installing: ${missing[*]%% *}" >&2
    if ((EUID != 0)) && ! command -v sudo >/dev/null; then
        echo "There is no sudo here. As root, run: apt-get install ${missing[*]%% *}" >&2
        exit 1
    fi
    # One source that cannot be refreshed need not stop the rest; apt has said which it is.
    apt_as_root update -qq || true
    for package in "${missing[@]}"; do
        if [[ $(LC_ALL=C apt-cache policy "${package%% *}") =~ Candidate:\ [0-9] ]]; then
            offered+=("${package%% *}")
        else
            not_offered+=("$package")
        fi
    done
    ((${#offered[@]} == 0)) || apt_as_root install -y -qq --no-install-recommends "${offered[@]}"
    ((${#not_offered[@]} == 0)) || printf '%s\n' "${not_offered[@]}" | name_missing
}

# unpack_wayland_glfw FOLDER: GLFW 3.3 has a package for each window system, and only one can be installed. This
# unpacks the one for Wayland into FOLDER/glfw-wayland, for the tests.
unpack_wayland_glfw() {
    local folder=$root/$1/glfw-wayland
    if [[ -d $folder/usr ]] || ! command -v apt-get >/dev/null || pkg-config --atleast-version=3.4 glfw3; then
        return
    fi
    apt-cache show libglfw3-wayland >/dev/null 2>&1 || apt_as_root update -qq
    mkdir -p "$folder"
    (cd "$folder" && apt-get download -qq libglfw3-wayland && dpkg-deb -x libglfw3-wayland_*.deb .) >&2 </dev/null
}

# configure FOLDER [CMAKE OPTION...]
configure() {
    local folder=$root/$1 first_time=()
    shift
    if [[ ! -f $folder/CMakeCache.txt ]]; then
        command -v ninja >/dev/null && first_time+=(-G Ninja)
        command -v ccache >/dev/null && first_time+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
    elif (($# == 0)) && [[ -f $folder/build.ninja || -f $folder/Makefile ]]; then
        return
    fi
    cmake -S "$root" -B "$folder" --log-level=WARNING "${first_time[@]}" "$@" >&2 </dev/null
}

# build FOLDER [TARGET...]
build() {
    local folder=$root/$1
    shift
    cmake --build "$folder" --parallel "$(nproc)" --target "${@:-all}" >&2 </dev/null
}
