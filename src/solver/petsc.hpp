#pragma once

#include <petscsys.h>

#include <utility>

/// Starting PETSc, its errors and its handles.
namespace anisovsp::solver {

/// Throws a core::Error with PETSc's message.
void check(PetscErrorCode code);

/// Owns a PETSc object: `Owned<Vec, VecDestroy> x; check(VecCreate(ranks, x.put()));`
template <typename Object, PetscErrorCode (*destroy)(Object*)>
class Owned {
 public:
  Owned() = default;
  ~Owned() {
    if (object_ != nullptr) {
      static_cast<void>(destroy(&object_));
    }
  }
  Owned(Owned&& other) noexcept : object_(std::exchange(other.object_, nullptr)) {}
  Owned& operator=(Owned&&) = delete;

  Object get() const { return object_; }
  /// For the call that creates the object.
  Object* put() { return &object_; }

 private:
  Object object_ = nullptr;
};

/// Starts PETSc on this rank alone, unless it runs already. While this lives, PETSc's errors are
/// returned and not printed.
class QuietErrors {
 public:
  QuietErrors();
  ~QuietErrors();
  QuietErrors(const QuietErrors&) = delete;
  QuietErrors& operator=(const QuietErrors&) = delete;
};

/// Every call of PETSc is made while one of these lives. It stands a copy of the host's options,
/// with those of the OptionScopes, in place of the host's.
class PetscUse {
 public:
  PetscUse();
  ~PetscUse();
  PetscUse(const PetscUse&) = delete;
  PetscUse& operator=(const PetscUse&) = delete;

 private:
  QuietErrors quiet_;
  Owned<PetscOptions, PetscOptionsDestroy> options_;
};

}  // namespace anisovsp::solver
