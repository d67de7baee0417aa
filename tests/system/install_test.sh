#!/usr/bin/env bash
# Installs from the Debian package or from a fresh clone, and then runs the main job and a client
# program outside the checkout.
# Usage: install_test.sh package BUILD_FOLDER, or install_test.sh clone
set -euo pipefail
# shellcheck source=tests/system/environment.sh
source "$(dirname "$0")/environment.sh"
skip_without git
if [[ ! -e $root/.git ]]; then
  skip "this is not a git checkout"
fi

# use_installation PREFIX
use_installation() (
  prefix=$1
  PATH=$prefix/bin:$PATH
  cd "$(mktemp -d -p "$scratch")"
  anisovsp --version >version.txt
  expect version.txt 'commit [0-9a-f]{12}'
  expect version.txt '^PETSc 3'
  copy_small_examples "$prefix/share/anisovsp/inputs"
  mpirun -n 2 anisovsp run inputs/quickstart/case.toml >summary.txt
  expect summary.txt 'The estimate is [0-9.]+% from the true tensor'
  test -x "$prefix/share/anisovsp/jobscripts/submit.sh"
  expect "$prefix/share/man/man1/anisovsp.1" '^\.SS .*invert OBSERVATIONS'
  bash -c 'source "$0"; COMP_WORDS=(anisovsp model --dry) COMP_CWORD=2; _anisovsp
    echo "${COMPREPLY[@]}"' "$prefix/share/bash-completion/completions/anisovsp" >completed.txt
  expect completed.txt '^--dry-run$'
  cp -r "$root/tests/system/client" .
  cmake -S client -B client/build -G Ninja "-DCMAKE_PREFIX_PATH=$prefix" --log-level=WARNING
  cmake --build client/build
  client/build/client >client.txt
  expect client.txt '^c33 = 9.000$'
)

from_package() {
  skip_under_conda "a Debian package cannot depend on conda's libraries"
  skip_without dpkg-shlibdeps
  cpack --config "$1/CPackConfig.cmake" -B package
  dpkg-deb --field package/anisovsp_*.deb Depends >depends.txt
  expect depends.txt libpetsc-real
  dpkg-deb --extract package/anisovsp_*.deb unpacked
  use_installation "$scratch/unpacked/usr"
}

from_clone() {
  git clone --quiet "file://$root" clone
  cd clone
  local folder=${SKBUILD_BUILD_DIR:-build} settings
  read -ra settings <<<"${CMAKE_ARGS:-}"
  cmake --preset default -B "$folder" "${settings[@]}" -DANISOVSP_TESTS=OFF \
    -DCMAKE_DISABLE_FIND_PACKAGE_Catch2=ON --no-warn-unused-cli --log-level=WARNING
  cmake --build "$folder"
  cmake --install "$folder" --prefix "$scratch/my prefix" >/dev/null

  echo "== The quick start, on the program just built and a small example"
  rm -r build
  install -D "$scratch/my prefix/bin/anisovsp" "build/${ANISOVSP_CONDA_PREFIX:+conda/}anisovsp"
  mv inputs full_inputs
  copy_small_examples full_inputs
  mkdir no_rebuild
  ln -s /bin/echo no_rebuild/cmake
  env "PATH=$PWD/no_rebuild:$(printenv PATH)" jobscripts/quickstart.sh >summary.txt
  expect summary.txt '^--preset .* -DANISOVSP_TESTS=OFF'
  expect summary.txt 'The report is .*/results/quickstart/report.html'

  cd ..
  rm -rf clone
  use_installation "$scratch/my prefix"
}

case $1 in
  package) from_package "$2" ;;
  clone) from_clone ;;
  *) exit 2 ;;
esac
