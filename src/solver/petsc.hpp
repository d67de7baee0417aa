#pragma once

#include <petscsys.h>

#include <utility>

/// Starting PETSc, its errors and its handles.
namespace anisovsp::solver {

/// Starts PETSc on this rank alone, unless it runs already, and has it end with MPI. It takes
/// options from PETSC_OPTIONS, and leaves the program's signals alone.
void start_petsc();

/// Throws a core::Error with PETSc's message.
void check(PetscErrorCode code);

/// Owns a PETSc object: `Owned<Vec, VecDestroy> x; check(VecCreate(ranks, x.put()));`
template <typename Object, PetscErrorCode (*destroy)(Object*)>
class Owned {
 public:
  Owned() = default;
  ~Owned() { destroy(&object_); }
  Owned(Owned&& other) noexcept : object_(std::exchange(other.object_, nullptr)) {}
  Owned& operator=(Owned&&) = delete;

  Object get() const { return object_; }
  /// For the call that creates the object.
  Object* put() { return &object_; }

 private:
  Object object_ = nullptr;
};

}  // namespace anisovsp::solver
