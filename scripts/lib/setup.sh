# shellcheck shell=bash
# Functions that the other scripts share. Each need_* function looks for a tool, and installs it if
# it is missing and this machine allows that.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
tools=$root/.tools
tex_packages=(latexmk biber lmodern texlive-latex-base texlive-latex-recommended texlive-latex-extra
  texlive-pictures texlive-fonts-recommended texlive-bibtex-extra texlive-xetex texlive-luatex)

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

# Runs `apt-get update`, unless this script has already done so.
update_package_lists() {
  [[ -n ${lists_are_updated:-} ]] || apt-get update -qq >&2
  lists_are_updated=1
}

# need_packages PACKAGE...: installs each of the Debian packages that is missing.
need_packages() {
  local missing=() package
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  command -v apt-get >/dev/null ||
    fail "this is not Debian, so nothing can be installed. Needed, by Debian's names: ${missing[*]}"
  ((EUID == 0)) ||
    fail "packages are missing. Run: sudo apt-get install --no-install-recommends ${missing[*]}"
  echo "installing ${missing[*]}" >&2
  update_package_lists
  local options=(-o Dpkg::Options::=--force-unsafe-io -o DPkg::Lock::Timeout=300)
  [[ -e /usr/bin/fmtutil ]] ||
    options+=(-o "DPkg::Path=$root/scripts/lib/dpkg-path:/usr/sbin:/usr/bin:/sbin:/bin")
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    "${options[@]}" "${missing[@]}" >/dev/null
}

# need_program PROGRAM PACKAGE: installs the Debian package unless the program is on the PATH.
need_program() {
  command -v "$1" >/dev/null || need_packages "$2"
}

need_java() {
  [[ -x ${JAVA_HOME:-}/bin/javac ]] || need_program javac default-jdk-headless
  if ! command -v mvn >/dev/null && ! { command -v apt-get >/dev/null && ((EUID == 0)); }; then
    # shellcheck disable=SC2317 # The scripts that source this file call this function.
    mvn() { "$root/mvnw" "$@"; }
  fi
  need_program mvn maven
}

# Installs what Maven needs to compile the checkpoint library, which only Linux uses.
need_c_compiler() {
  [[ $(uname -s) != Linux ]] || cc -E -x c - <<<'#include <stdio.h>' &>/dev/null ||
    need_packages gcc libc6-dev
}

need_package_lists() {
  if [[ -z $(apt-get indextargets 'Created-By: Packages') ]] && ((EUID == 0)); then
    update_package_lists
  fi
}

# need_from_suite SUITE PACKAGE PROGRAM FOLDER: unpacks a program from a newer Debian suite into
# .tools/FOLDER.
need_from_suite() {
  [[ -x $tools/$4/bin/$3 ]] && return
  command -v apt-get >/dev/null ||
    fail "$4 is missing, and this is not Debian: install it, and link it as $tools/$4/bin/$3"
  need_program patchelf patchelf
  need_package_lists
  echo "unpacking $4 into $tools" >&2
  "$root/scripts/lib/unpack-debian" "$1" "$2" "$3" "$tools/$4" >/dev/null
}

# Downloads micromamba's official release and puts it on the PATH, unless micromamba is installed.
need_micromamba() {
  PATH=$PATH:$tools/micromamba
  command -v micromamba >/dev/null && return
  local releases=https://github.com/mamba-org/micromamba-releases/releases/download
  local file=$tools/micromamba/micromamba platform sum
  case $(uname -sm) in
    'Linux x86_64')
      platform=linux-64 sum=366cd9cd8be14df1ab8ed50352a82111082a36686b2d389fdb79a92c3fafb3e3 ;;
    'Linux aarch64')
      platform=linux-aarch64 sum=9f93b974adcb4d166996af969b6cd371287d1a3e52733704727884d9b74cb7a7 ;;
    *) fail "micromamba is missing, and cannot be installed on $(uname -sm): install it yourself" ;;
  esac
  need_packages curl ca-certificates
  echo "installing micromamba into $tools" >&2
  curl --fail --silent --show-error --location --create-dirs --output "$file.part" \
    "$releases/2.9.0-0/micromamba-$platform" ||
    fail "micromamba could not be downloaded: install it yourself, or try again"
  sha256sum --check --status <<<"$sum  $file.part" ||
    fail "the download of micromamba has the wrong checksum, so it is not used"
  chmod +x "$file.part"
  mv "$file.part" "$file"
}

# need_from_conda PACKAGE VERSION FOLDER [PROGRAM]: installs conda-forge's build into .tools/FOLDER.
need_from_conda() {
  [[ -x $tools/$3/bin/${4:-$1} ]] && return
  need_micromamba
  echo "installing $1 $2 into $tools" >&2
  micromamba create --quiet --yes --prefix "$tools/$3" --override-channels --channel conda-forge \
    "$1=$2" >&2
}

# Installs a JDK for Windows, and a Linux JDK of the same version whose jlink can make a runtime
# from it. Both are Java 17, since Wine 8 cannot run Java 21.
need_bundle_jdks() {
  need_from_conda openjdk 17.0.18 java-17 java
  [[ -d $tools/java-17-windows/Library/lib/jvm/jmods ]] && return
  need_micromamba
  micromamba create --quiet --yes --prefix "$tools/java-17-windows" --platform win-64 \
    --override-channels --channel conda-forge openjdk=17.0.18 >&2
}

# Fetches the Maven archive that the Maven wrapper downloads. InstallIT serves it locally.
need_maven_archive() {
  local version
  version=$(sed -n 's/.*apache-maven-\(.*\)-bin.zip$/\1/p' "$root/.mvn/wrapper/maven-wrapper.properties")
  [[ -f $tools/maven/apache-maven-$version-bin.zip ]] ||
    (cd "$root" && mvn -B -q dependency:copy -DoutputDirectory="$tools/maven" \
      -Dartifact="org.apache.maven:apache-maven:$version:zip:bin" >&2)
}

need_node_modules() {
  need_program npm npm
  if [[ ! $root/node_modules/.package-lock.json -nt $root/package-lock.json ]]; then
    (cd "$root" && npm ci --no-audit --no-fund --loglevel=error >&2)
  fi
}

# Builds the jar if it is missing, or older than its sources. $jar_profile may name a Maven profile.
need_jar() {
  local jar=$root/target/preview-nvim.jar
  if [[ ! -f $jar || -n $(find "$root"/{pom.xml,src/main,lua,plugin,ftdetect,rplugin} -newer "$jar") ]]; then
    need_java
    echo "building $jar" >&2
    (cd "$root" && mvn -B -q -Dmaven.test.skip=true ${jar_profile:+"-P$jar_profile"} package >&2)
  fi
}

# Installs the test tools that come from conda-forge and npm.
need_other_tools() {
  need_from_conda typst 0.11.0 typst-0.11
  need_from_conda typst 0.15.1 typst-0.15
  need_from_conda tectonic 0.17.0 tectonic-0.17
  need_from_conda quarto 1.9.38 quarto-1.9
  need_from_conda duckdb-cli 1.5.1 duckdb-1.5 duckdb
  need_from_conda actionlint 1.7.12 actionlint-1.7
  need_node_modules
}

# Installs the programs that the tests take from newer Debian suites.
need_suite_tools() (
  SUITE_LISTS=$(mktemp -d)
  export SUITE_LISTS
  trap 'rm -rf "$SUITE_LISTS"' EXIT
  need_from_suite forky neovim nvim nvim-0.12
  need_from_suite forky pandoc pandoc pandoc-3
  need_from_suite trixie neovim nvim nvim-0.10
  need_from_suite trixie kitty kitty kitty
  compgen -G '/usr/lib/jvm/*25*' >/dev/null ||
    need_from_suite trixie openjdk-25-jre-headless java java-25
)

# Installs the linters, compilers, viewers and browsers of the tests and the benchmark.
need_test_tools() {
  need_test_tools_and true
}

# need_test_tools_and COMMAND: does what need_test_tools does. It also runs COMMAND as soon as the
# linters are there, while the other tools are still being installed.
need_test_tools_and() {
  local first=(git curl ca-certificates patchelf lua-check shellcheck)
  local rest=(procps tmux pandoc asciidoctor plantuml graphviz chromium chromium-headless-shell
    fonts-dejavu-core fonts-noto-color-emoji poppler-utils "${tex_packages[@]}"
    zathura zathura-pdf-poppler mupdf xvfb xauth xdotool dbus dbus-x11 xterm libgl1
    libgl1-mesa-dri libreoffice-writer-nogui libreoffice-impress-nogui sqlite3)
  need_java
  # A user who cannot install packages is told all the missing ones at once.
  ((EUID == 0)) || need_packages "${first[@]}" "${rest[@]}"
  need_packages "${first[@]}"
  need_c_compiler
  need_program npm npm

  # dpkg takes the longest and uses one core, so everything else is done beside it.
  need_packages "${rest[@]}" &
  local jobs=($!) job failed=
  need_suite_tools &
  jobs+=($!)
  {
    need_other_tools
    "$1"
  } &
  jobs+=($!)
  # A failure still waits for the other jobs, so that dpkg is never left running alone.
  for job in "${jobs[@]}"; do
    wait "$job" || failed=1
  done
  [[ -z $failed ]] || fail "a test tool could not be installed, or a linter found a fault: see above"

  mkdir -p "$tools/bin" "$tools/pandoc-2/bin"
  ln -sf /usr/bin/pandoc "$tools/pandoc-2/bin/pandoc"
  ln -sf "$tools"/{typst-0.15/bin/typst,tectonic-0.17/bin/tectonic,duckdb-1.5/bin/duckdb} "$tools/bin"

  # This build of Quarto finds its parts through the variables that conda's activation sets.
  cat >"$tools/bin/quarto" <<SCRIPT
#!/usr/bin/env bash
export CONDA_PREFIX=$(printf %q "$tools/quarto-1.9")
for part in "\$CONDA_PREFIX"/etc/conda/activate.d/*.sh; do [[ ! -f \$part ]] || source "\$part"; done
exec "\$CONDA_PREFIX/bin/quarto" "\$@"
SCRIPT
  chmod +x "$tools/bin/quarto"

  # Chromium refuses to run as root with its sandbox on.
  local sandbox=
  ((EUID != 0)) || sandbox='"--no-sandbox", '
  cat >"$tools/puppeteer.json" <<JSON
{
  "executablePath": "$(command -v chromium-headless-shell)",
  "headless": "shell",
  "args": [$sandbox"--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update"]
}
JSON
  printf '#!/usr/bin/env bash\nexec %q -p %q "$@"\n' \
    "$root/node_modules/.bin/mmdc" "$tools/puppeteer.json" >"$tools/bin/mmdc"
  chmod +x "$tools/bin/mmdc"
}
