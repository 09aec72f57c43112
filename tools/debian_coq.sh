#!/usr/bin/env bash
# Unpack the Coq of another Debian release into a folder, and run a command with it.
#
#   tools/debian_coq.sh trixie coq-trixie python -m verify --formal
#
# The packages come from the Debian mirror in the system's own apt settings, and are checked against
# Debian's keys. Nothing is installed, root is not needed, and a second run reuses the folder.
# Set PACKAGES to unpack other packages than the four that the proofs need.
set -euo pipefail

fail() { echo "error: $*" >&2; exit 2; }
[ $# -ge 3 ] || fail "give a Debian release, a folder and a command, as in: trixie DIR coqc --version"
release=$1 folder=$(realpath -m "$2")
root=$folder/root
shift 2
read -ra packages <<<"${PACKAGES:-coq libcoq-coquelicot libcoq-interval libcoq-bignums}"

download() {
  local mirror options
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  [ -n "$mirror" ] || fail "apt knows no Debian mirror: run apt-get update, on Debian"
  mkdir -p "$folder"/apt/{lists,archives}/partial "$folder/apt/none"
  : >"$folder/apt/status"
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $release main" \
    >"$folder/apt/sources.list"
  options=(
    -qq -o "Dir::State=$folder/apt" -o "Dir::State::status=$folder/apt/status"
    -o "Dir::Cache=$folder/apt" -o "Dir::Etc::SourceList=$folder/apt/sources.list"
    -o "Dir::Etc::SourceParts=$folder/apt/none" -o "APT::Sandbox::User=$(id -un)"
  )
  apt-get "${options[@]}" --error-on=any update
  apt-get "${options[@]}" --download-only --no-install-recommends install "${packages[@]}"
}

# Replace a program by a script that starts it with its own release's loader and C library.
wrap() {
  local loader
  loader=$(find "$root/usr/lib" -type f -name 'ld-linux*.so.*' | sed -n 1p)
  mv "$1" "$1.real"
  printf '#!/bin/bash\nexec %q --library-path %q --argv0 %q %q "$@"\n' \
    "$loader" "$(dirname "$loader")" "$1" "$1.real" >"$1"
  chmod +x "$1"
}

unpack() {
  local package program
  rm -rf "$root" "${folder:?}/bin"
  mkdir "$root" "$folder/bin"
  for package in "$folder"/apt/archives/*.deb; do
    dpkg-deb --extract "$package" "$root"
  done
  for program in $(find "$root" -type f \( -name coqc -o -name coqchk -o -name coqdep -o -name rocq \
    -o -name rocqchk -o -name rocqworker \) -printf '%P\n'); do
    wrap "$root/$program"
    ln -sf "$root/$program" "$folder/bin/"
  done
}

if [ ! -e "$folder/unpacked-$release" ]; then
  [ -z "$(ls -A "$folder" 2>/dev/null)" ] || [ -e "$folder/for-$release" ] ||
    fail "$folder is in use for something else: name a new or an empty folder"
  mkdir -p "$folder" && touch "$folder/for-$release"
  download >&2
  unpack
  touch "$folder/unpacked-$release"
fi

ocaml=$(dirname "$(find "$root/usr/lib" -type d -name coq -path '*/ocaml/*' -prune | sort | sed -n 1p)")
echo "path=\"$ocaml:$ocaml/METAS\"" >"$folder/findlib.conf"
export OCAMLFIND_CONF=$folder/findlib.conf PATH=$folder/bin:$PATH
if [ -d "$ocaml/rocq-runtime" ]; then
  export ROCQLIB=$ocaml/coq ROCQRUNTIMELIB=$ocaml/rocq-runtime
else
  export COQLIB=$ocaml/coq COQCORELIB=$ocaml/coq-core
fi
exec "$@"
