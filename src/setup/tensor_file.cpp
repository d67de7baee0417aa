#include "tensor_file.hpp"

#include "anisovsp/core/error.hpp"
#include "io/readers.hpp"

namespace anisovsp::setup {

elastic::Stiffness read_tensor(const io::Source& source) {
  const std::vector<std::vector<double>> rows = io::read_matrix(source, 6);
  if (rows.size() != 6) {
    throw core::InputError("{}: has {} rows of numbers, where a tensor has 6", source.name(),
                           rows.size());
  }
  elastic::Matrix6 voigt;
  for (int entry = 0; entry < 36; ++entry) {
    voigt(entry / 6, entry % 6) = rows[entry / 6][entry % 6];
  }
  Eigen::Index row = 0;
  Eigen::Index column = 0;
  if ((voigt - voigt.transpose()).maxCoeff(&row, &column) > 1e-3 * voigt.cwiseAbs().maxCoeff()) {
    throw core::InputError("{}: is not symmetric: c{}{} is {:g} but c{}{} is {:g}", source.name(),
                           row + 1, column + 1, voigt(row, column), column + 1, row + 1,
                           voigt.transpose()(row, column));
  }
  const elastic::Stiffness stiffness = elastic::Stiffness::from_voigt(voigt);
  if (!stiffness.is_positive_definite()) {
    throw core::InputError("{}: the stiffness is not positive definite, so no rock has it",
                           source.name());
  }
  return stiffness;
}

}  // namespace anisovsp::setup
