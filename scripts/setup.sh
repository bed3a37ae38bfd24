# Set-up shared by the scripts. Source it; it changes to the project's root.
# shellcheck shell=bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
bin="$PWD/.venv/bin"

say() { printf '\033[1m%s\033[0m\n' "$*" >&2; }
has() { command -v "$1" >/dev/null; }

# install_system WHAT "DEBIAN PACKAGES" "FEDORA PACKAGES" "HOMEBREW PACKAGES"
# Installs where that needs no password. Otherwise prints the command and fails.
install_system() {
  local what=$1 sudo="" command
  [ "$(id -u)" = 0 ] || sudo="sudo "
  if has apt-get; then
    command="${sudo}apt-get update; ${sudo}apt-get install -y --no-install-recommends $2"
  elif has dnf; then
    command="${sudo}dnf install -y $3"
  elif has brew; then
    sudo="" command="brew install $4"
  else
    say "$what is missing. Install it with your system's package manager (on Debian: $2)."
    return 1
  fi
  if [ -z "$sudo" ] || sudo -n true 2>/dev/null; then
    say "Installing $what"
    DEBIAN_FRONTEND=noninteractive bash -c "$command" >&2 && return
  fi
  say "$what is missing. Install it with:"
  echo "  $command" >&2
  return 1
}

find_python() {
  local python
  for python in python3 python3.11 python3.12 python3.13 python3.14; do
    if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      echo "$python"
      return
    fi
  done
  say "Envelope needs Python 3.11 or newer, and none is on PATH."
  return 1
}

need_venv() {
  "$bin/python" -c 'import pip' 2>/dev/null && return
  local python
  python=$(find_python)
  "$python" -c 'import ensurepip' 2>/dev/null || install_system "Python's venv module" "$python-venv" python3-pip python
  say "Creating .venv"
  "$python" -m venv .venv
}

# need_packages [dev]: a stamp records what was installed, and pip runs again only when that changes.
need_packages() {
  local extra=${1:-} fingerprint
  need_venv
  fingerprint=$({ pwd; "$bin/python" -V; cat pyproject.toml constraints.txt; } | cksum)
  if [ ! -x "$bin/envelope" ] || ! grep -qsxF -e "$fingerprint dev" -e "$fingerprint $extra" .venv/installed; then
    say "Installing Python packages"
    "$bin/python" -m pip install --quiet --disable-pip-version-check --constraint constraints.txt \
      --editable ".[ifc${extra:+,$extra}]" polib
    echo "$fingerprint $extra" >.venv/installed
  fi
}

need_pango() {
  if has brew; then
    DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib:${DYLD_FALLBACK_LIBRARY_PATH:-}"
    export DYLD_FALLBACK_LIBRARY_PATH
  fi
  "$bin/python" -c 'import ctypes, sys
for name in "pangoft2-1.0", "harfbuzz-subset":
    ctypes.CDLL(f"lib{name}.0.dylib" if sys.platform == "darwin" else f"lib{name}.so.0")' 2>/dev/null ||
    install_system "Pango (for PDF reports)" \
      "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0" pango pango
}

need_test_tools() {
  has chromium || has chromium-browser || has google-chrome || install_system Chromium chromium chromium "--cask chromium"
  has xgettext || install_system gettext gettext gettext gettext
  has pdftotext || install_system Poppler poppler-utils poppler-utils poppler
}

# Debian and Fedora have no package of it. conda-forge's brings its own Java; tests/verapdf.py looks for it here.
need_verapdf() {
  local home="$PWD/.venv/verapdf" conda
  if has verapdf || [ -e "$home/installed" ]; then return; fi
  for conda in micromamba mamba conda; do
    has "$conda" || continue
    say "Installing veraPDF"
    rm -rf "$home"
    "$conda" create --yes --quiet --prefix "$home" --override-channels --channel conda-forge verapdf >&2 &&
      touch "$home/installed" && return
  done
  say "veraPDF, with which the tests check PDF/A, is missing and could not be installed."
  echo "  Install micromamba (https://mamba.readthedocs.io) and run this again," >&2
  echo "  or install Java and veraPDF (https://verapdf.org) and put verapdf on PATH." >&2
  return 1
}

compile_translations() { "$bin/python" scripts/translations.py compile; }
