# shellcheck shell=bash
# Shared by tools/run and tools/test. Everything goes to standard error and nothing reads standard input, which
# both belong to the program.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# install_packages LIST...: installs what is missing of tools/packages/LIST.txt.
install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so nothing is installed. tools/packages/ lists what Orrery needs." >&2
        return
    fi
    local list package installed missing=() as_root=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
    for list in "$@"; do
        while read -r package; do
            grep -qxF "$package" <<<"$installed" || missing+=("$package")
        done < <(grep -v '^#' "$root/tools/packages/$list.txt")
    done
    ((${#missing[@]} > 0)) || return 0

    echo "Installing: ${missing[*]}" >&2
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
            exit 1
        fi
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq >&2 </dev/null
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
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
