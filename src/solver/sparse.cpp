#include "anisovsp/solver/sparse.hpp"

#include <petscksp.h>

#include <Eigen/SparseCore>
#include <algorithm>
#include <limits>
#include <type_traits>

#include "algebra/decompositions.hpp"
#include "anisovsp/core/error.hpp"
#include "parallel/cancellation.hpp"
#include "petsc.hpp"

namespace anisovsp::solver {
namespace {

using core::Index;
using OwnedMatrix = Owned<Mat, MatDestroy>;
using OwnedVector = Owned<Vec, VecDestroy>;
using RowMajorSparse = Eigen::SparseMatrix<double, Eigen::RowMajor>;

constexpr int most_gradient_steps = 400;

PetscInt petsc_count(Index count) {
  return static_cast<PetscInt>(count);
}

void append_rows(SparseRows& rows, const SparseRows& others, core::Range part) {
  for (Index row = part.begin; row < part.end; ++row) {
    for (int entry = others.starts[row]; entry < others.starts[row + 1]; ++entry) {
      rows.add(others.columns[entry], others.values[entry]);
    }
    rows.end_row();
  }
}

// The upper triangles of the diagonal blocks of the rows' normal matrix, side by side.
Eigen::MatrixXd normal_blocks(const SparseRows& rows, Index unknowns, Index block) {
  Eigen::MatrixXd blocks = Eigen::MatrixXd::Zero(block, unknowns);
  for (Index row = 0; row < rows.count(); ++row) {
    Index offset = -block;
    int first = 0;
    for (int entry = rows.starts[row]; entry < rows.starts[row + 1]; ++entry) {
      const Index column = rows.columns[entry];
      if (column >= offset + block) {
        offset = column - column % block;
        first = entry;
      }
      for (int other = first; other <= entry; ++other) {
        blocks(rows.columns[other] - offset, column) += rows.values[other] * rows.values[entry];
      }
    }
  }
  return blocks;
}

RowMajorSparse near_normal_matrix(const Eigen::MatrixXd& blocks, const SparseRows& penalty) {
  std::vector<Eigen::Triplet<double, Index>> entries;
  for (Index column = 0; column < blocks.cols(); ++column) {
    const Index offset = column - column % blocks.rows();
    for (Index row = offset; row < column; ++row) {
      entries.emplace_back(row, column, blocks(row - offset, column));
      entries.emplace_back(column, row, blocks(row - offset, column));
    }
    entries.emplace_back(column, column, blocks(column - offset, column));
  }
  for (Index row = 0; row < penalty.count(); ++row) {
    for (int one = penalty.starts[row]; one < penalty.starts[row + 1]; ++one) {
      for (int other = penalty.starts[row]; other < penalty.starts[row + 1]; ++other) {
        entries.emplace_back(penalty.columns[one], penalty.columns[other],
                             penalty.values[one] * penalty.values[other]);
      }
    }
  }
  RowMajorSparse matrix(blocks.cols(), blocks.cols());
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

SparseRows rows_within(const RowMajorSparse& matrix, core::Range part) {
  SparseRows rows;
  for (Index row = part.begin; row < part.end; ++row) {
    for (RowMajorSparse::InnerIterator entry(matrix, row); entry; ++entry) {
      rows.add(entry.col(), entry.value());
    }
    rows.end_row();
  }
  return rows;
}

// A PETSc built with 64-bit indices needs a copy.
template <typename Wanted = PetscInt>
decltype(auto) as_petsc_indices(const std::vector<int>& indices) {
  if constexpr (std::is_same_v<Wanted, int>) {
    return (indices);
  } else {
    return std::vector<Wanted>(indices.begin(), indices.end());
  }
}

void distribute(const parallel::Communicator& ranks, const SparseRows& rows, Index own_columns,
                OwnedMatrix& matrix) {
  const auto& starts = as_petsc_indices(rows.starts);
  const auto& columns = as_petsc_indices(rows.columns);
  check(MatCreate(ranks.handle(), matrix.put()));
  check(MatSetSizes(matrix.get(), petsc_count(rows.count()), petsc_count(own_columns),
                    PETSC_DETERMINE, PETSC_DETERMINE));
  check(MatSetType(matrix.get(), MATAIJ));
  // Only the call that fits the matrix's type acts.
  check(MatSeqAIJSetPreallocationCSR(matrix.get(), starts.data(), columns.data(),
                                     rows.values.data()));
  check(MatMPIAIJSetPreallocationCSR(matrix.get(), starts.data(), columns.data(),
                                     rows.values.data()));
}

OwnedVector vector_over(const parallel::Communicator& ranks, std::span<double> values) {
  OwnedVector vector;
  if (ranks.size() == 1) {
    check(VecCreateSeqWithArray(ranks.handle(), 1, petsc_count(std::ssize(values)), values.data(),
                                vector.put()));
  } else {
    check(VecCreateMPIWithArray(ranks.handle(), 1, petsc_count(std::ssize(values)), PETSC_DETERMINE,
                                values.data(), vector.put()));
  }
  return vector;
}

std::span<double> part_of(Eigen::VectorXd& values, core::Range part) {
  return {values.data() + part.begin, static_cast<std::size_t>(part.size())};
}

}  // namespace

void SparseRows::add(Index column, double value) {
  columns.push_back(static_cast<int>(column));
  values.push_back(value);
}

void SparseRows::end_row() {
  if (values.size() > static_cast<std::size_t>(std::numeric_limits<int>::max())) {
    throw core::InputError("the system is too large for the memory of one rank; use more ranks");
  }
  starts.push_back(static_cast<int>(values.size()));
}

void SparseRows::scale_row(Index row, double factor) {
  for (int entry = starts[row]; entry < starts[row + 1]; ++entry) {
    values[entry] *= factor;
  }
}

Eigen::VectorXd SparseRows::times(const Eigen::VectorXd& x) const {
  Eigen::VectorXd product = Eigen::VectorXd::Zero(count());
  for (Index row = 0; row < count(); ++row) {
    for (int entry = starts[row]; entry < starts[row + 1]; ++entry) {
      product[row] += values[entry] * x[columns[entry]];
    }
  }
  return product;
}

struct SparseLeastSquares::State {
  parallel::Communicator ranks;
  Index unknowns;
  Index data_rows;
  core::Range own_unknowns;
  core::Range own_penalty;
  RowMajorSparse near_normal{};
  OwnedMatrix matrix{};
  OwnedMatrix normal{};
  OwnedMatrix preconditioner{};
  Owned<KSP, KSPDestroy> solver{};

  Index own_rows() const { return data_rows + own_penalty.size(); }
};

SparseLeastSquares::SparseLeastSquares(const parallel::Communicator& ranks, SparseRows data,
                                       const SparseRows& penalty, Index unknowns, Index block)
    : state_(new State{ranks, unknowns, data.count(),
                       core::even_share(unknowns, ranks.size(), ranks.rank()),
                       core::even_share(penalty.count(), ranks.size(), ranks.rank())}) {
  const PetscUse petsc;
  State& state = *state_;
  Eigen::MatrixXd blocks = normal_blocks(data, unknowns, block);
  ranks.sum({blocks.data(), static_cast<std::size_t>(blocks.size())});
  state.near_normal = near_normal_matrix(blocks, penalty);
  distribute(ranks, rows_within(state.near_normal, state.own_unknowns), state.own_unknowns.size(),
             state.preconditioner);

  append_rows(data, penalty, state.own_penalty);
  distribute(ranks, data, state.own_unknowns.size(), state.matrix);
  check(MatCreateNormal(state.matrix.get(), state.normal.put()));

  check(KSPCreate(ranks.handle(), state.solver.put()));
  KSP solver = state.solver.get();
  check(KSPSetOperators(solver, state.normal.get(), state.preconditioner.get()));
  check(KSPSetType(solver, KSPCG));
  check(KSPSetNormType(solver, KSP_NORM_NATURAL));
  PC factors = nullptr;
  check(KSPGetPC(solver, &factors));
  // Every rank factorises the whole preconditioner, so the steps do not depend on their count.
  check(PCSetType(factors, PCREDUNDANT));
  check(KSPSetTolerances(solver, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT, most_gradient_steps));
  check(KSPSetOptionsPrefix(solver, "sparse_"));
  check(KSPSetFromOptions(solver));
}

SparseLeastSquares::~SparseLeastSquares() = default;

Eigen::VectorXd SparseLeastSquares::solve(const Eigen::VectorXd& data,
                                          const Eigen::VectorXd& penalty, double tolerance) const {
  const State& state = *state_;
  parallel::cancellation_point(state.ranks);
  const PetscUse petsc;
  Eigen::VectorXd wanted(state.own_rows());
  wanted.head(state.data_rows) = data;
  wanted.tail(state.own_penalty.size()) =
      penalty.segment(state.own_penalty.begin, state.own_penalty.size());
  Eigen::VectorXd gradient(state.unknowns);
  Eigen::VectorXd solution = Eigen::VectorXd::Zero(state.unknowns);
  const OwnedVector b = vector_over(state.ranks, part_of(wanted, {0, state.own_rows()}));
  const OwnedVector g = vector_over(state.ranks, part_of(gradient, state.own_unknowns));
  const OwnedVector x = vector_over(state.ranks, part_of(solution, state.own_unknowns));
  check(MatMultTranspose(state.matrix.get(), b.get(), g.get()));
  check(
      KSPSetTolerances(state.solver.get(), tolerance, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT));
  check(KSPSolve(state.solver.get(), g.get(), x.get()));
  state.ranks.sum(part_of(solution, {0, state.unknowns}));
  if (!solution.allFinite()) {
    throw core::Error("PETSc found no solution of the sparse system");
  }
  return solution;
}

Eigen::VectorXd SparseLeastSquares::data_of(const Eigen::VectorXd& x) const {
  const State& state = *state_;
  const PetscUse petsc;
  Eigen::VectorXd given = x;
  Eigen::VectorXd product(state.own_rows());
  const OwnedVector from = vector_over(state.ranks, part_of(given, state.own_unknowns));
  const OwnedVector to = vector_over(state.ranks, part_of(product, {0, state.own_rows()}));
  check(MatMult(state.matrix.get(), from.get(), to.get()));
  return product.head(state.data_rows);
}

Eigen::MatrixXd SparseLeastSquares::covariance() const {
  const Eigen::MatrixXd normal = state_->near_normal;
  return algebra::solve_semidefinite(normal,
                                     Eigen::MatrixXd::Identity(normal.rows(), normal.cols()));
}

}  // namespace anisovsp::solver
