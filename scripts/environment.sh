# Sourced by the other scripts. Makes .venv if it is missing or out of date, and
# puts it first on the PATH. The working directory becomes the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/.."

is_suitable() {
  "$1" -c 'import sys; sys.exit(not (3, 14, 2) <= sys.version_info < (3, 15))' 2>/dev/null
}

# Prints a Python 3.14: one that is present, else uv's, else conda-forge's.
find_python() {
  local candidate conda
  for candidate in python3.14 python3 "$PWD/.python/bin/python"; do
    if is_suitable "$candidate"; then
      command -v "$candidate"
      return
    fi
  done
  echo "Python 3.14 is not installed. Fetching it ..." >&2
  if command -v uv >/dev/null && uv python install 3.14 >&2; then
    uv python find --no-project --managed-python 3.14
    return
  fi
  for conda in micromamba mamba conda; do
    if command -v "$conda" >/dev/null; then
      rm -rf .python
      "$conda" create --yes --quiet --prefix "$PWD/.python" \
        --override-channels --channel conda-forge python=3.14 >&2 || continue
      echo "$PWD/.python/bin/python"
      return
    fi
  done
  # With nothing else at hand, an older Python can still install uv.
  if python3 -m venv .python >&2 && .python/bin/pip install --quiet uv >&2 &&
    .python/bin/uv python install 3.14 >&2; then
    .python/bin/uv python find --no-project --managed-python 3.14
    return
  fi
  echo "Cannot get Python 3.14. Install it, or uv, or micromamba, then try again." >&2
  return 1
}

make_environment() {
  local python wanted
  if ! is_suitable .venv/bin/python; then
    python=$(find_python)
    echo "Creating .venv ..." >&2
    "$python" -m venv --clear .venv
  fi
  wanted=$(cat requirements-dev.txt pyproject.toml | cksum)
  if [ "$(cat .venv/installed 2>/dev/null)" != "$wanted" ]; then
    echo "Installing Home Assistant and the tools ..." >&2
    # Home Assistant brings uv, which is many times faster than pip.
    [ -x .venv/bin/uv ] || .venv/bin/python -m pip install --quiet uv
    .venv/bin/uv pip install --python .venv/bin/python \
      --requirement requirements-dev.txt --editable . >&2
    echo "$wanted" >.venv/installed
  fi
}

make_environment
# Without bytecode, each of the many Pythons that the tests start compiles Home Assistant.
unset PYTHONDONTWRITEBYTECODE
export VIRTUAL_ENV="$PWD/.venv" PATH="$PWD/.venv/bin:$PATH"
