# shellcheck shell=bash
# What the tests of whole systems share: a scratch folder, and MPI set up for a small machine.

export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMP_NUM_THREADS=1
export OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_mpi_yield_when_idle=1
export OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_ess_singleton_isolated=1
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d -t anisovsp-test-XXXXXX)
export OMPI_MCA_orte_tmpdir_base=$scratch
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

# CTest shows the test as skipped.
skip() {
  echo "skipped: $1"
  exit 77
}

skip_without() {
  if ! command -v "$1" >/dev/null; then
    skip "$1 is not installed"
  fi
}

# skip_under_conda REASON
skip_under_conda() {
  if [[ -n ${ANISOVSP_CONDA_PREFIX:-} ]]; then
    skip "$1"
  fi
}

# expect FILE PATTERN
expect() {
  if ! grep -qE -- "$2" "$1"; then
    echo "$1 does not match: $2" >&2
    head -c 4000 "$1" >&2
    exit 1
  fi
}

# Copies the examples of a folder here, at sizes that take seconds.
copy_small_examples() {
  cp -r "$1" inputs
  while read -r file key value; do
    if [[ -n $file && $file != \#* ]]; then
      expect "inputs/$file" "^$key = "
      sed -i "s/^$key = .*/$key = $value/" "inputs/$file"
    fi
  done <"$root/tests/system/small_examples.txt"
  sed -i 's/count = 301/count = 61/; s/count = 201/count = 21/; s/count = 178/count = 18/' \
    inputs/otway/case.toml inputs/tomography/field_size.toml
}

# The lines of a page's blocks of that language.
blocks_of() {
  sed -n "/^\`\`\`$2\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$1"
}
