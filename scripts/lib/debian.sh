# shellcheck shell=bash
# Unpacks packages of a newer Debian suite into a private folder. No system package is changed.
# These functions need apt, dpkg-deb and patchelf, and use the mirror that apt is set up with.

# unpack_packages SUITE ROOT PACKAGE...: unpacks the packages and their dependencies below ROOT.
# Calls that run one after another can share the suite's package lists, in the folder $SUITE_LISTS.
unpack_packages() (
  suite=$1 into=$2
  shift 2
  command -v patchelf >/dev/null || { echo "patchelf is missing: apt-get install patchelf" >&2; exit 1; }
  # shellcheck disable=SC2016 # apt expands $(REPO_URI), not the shell.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Created-By: Packages' 'Label: Debian' | sed -n 1p)
  [[ -n $mirror ]] || { echo "apt knows no Debian mirror: run apt-get update" >&2; exit 1; }

  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  state=${SUITE_LISTS:-$work}/$suite
  chmod 755 "$work" "${SUITE_LISTS:-$work}"
  mkdir -p "$state/lists/partial" "$work/cache/archives/partial" "$into"
  apt=(apt-get -qq -o Dir::Etc::sourcelist="$state/sources.list" -o Dir::Etc::sourceparts=-
    -o Dir::State::lists="$state/lists" -o Dir::State::status="$state/status"
    -o Dir::Cache="$work/cache" -o Dir::Cache::pkgcache="$state/pkgcache.bin")
  if [[ ! -f $state/status ]]; then
    touch "$state/status"
    keyring=/usr/share/keyrings/debian-archive-keyring.gpg
    echo "deb [signed-by=$keyring] $mirror $suite main" >"$state/sources.list"
    "${apt[@]}" update >&2
  fi
  "${apt[@]}" install -y --download-only --no-install-recommends "$@" >&2
  for deb in "$work"/cache/archives/*.deb; do dpkg-deb -x "$deb" "$into"; done
)

# use_own_libraries ROOT BINARY: patches BINARY to use the loader and the libraries below ROOT.
# A binary that was started through that loader instead could not find its own path.
use_own_libraries() {
  local libraries loader own
  libraries=$1/usr/lib/$(uname -m)-linux-gnu
  loader=$libraries/$(basename "$(patchelf --print-interpreter "$2")")
  own=$(patchelf --print-rpath "$2")
  patchelf --set-interpreter "$loader" "$2"
  patchelf --force-rpath --set-rpath "${own:+$own:}$libraries" "$2"
}

# relink ROOT FOLDER: makes the absolute links below FOLDER point into ROOT.
relink() {
  local link
  while IFS= read -r -d '' link; do
    ln -sfn "$1$(readlink "$link")" "$link"
  done < <(find "$2" -type l -lname '/*' -print0)
}
