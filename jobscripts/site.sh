# shellcheck shell=bash disable=SC2034
# Everything that differs from one cluster to the next. Edit it, or name a copy in ANISOVSP_SITE.

account=      # empty for your default
partition=    # empty for the cluster's default
modules=()    # to load in each job, such as (gcc openmpi petsc hdf5)
launcher=(srun --mpi=pmix)    # or (mpirun)
program=anisovsp              # its path, if the modules do not put it on the PATH
