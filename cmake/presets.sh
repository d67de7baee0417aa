# shellcheck shell=bash
# What the scripts that build share. They run at the root of the checkout.

# Conda's base environment is often active, but it has no compiler, and the system's is then used.
in_conda() {
  [[ -n ${CONDA_PREFIX:-} && -x $CONDA_PREFIX/bin/c++ ]]
}

# Where tests/module.sh builds.
develop_folder() {
  if in_conda; then
    echo build/conda-develop
  else
    echo build/develop
  fi
}

# Puts the program of that build folder where the manual says that it is.
leave_program() {
  install "$1/anisovsp" build/anisovsp
  # The default preset links its own program to that name, and does so only if this one looks old.
  if [[ -e build/build.ninja ]]; then
    touch --date=2000-01-01 build/anisovsp
  fi
}

cores() {
  env -u OMP_NUM_THREADS nproc
}
