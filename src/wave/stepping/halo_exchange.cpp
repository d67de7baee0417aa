#include "halo_exchange.hpp"

#include "anisovsp/elastic/stiffness.hpp"
#include "anisovsp/parallel/timing.hpp"
#include "wave/kernels/stencil.hpp"

namespace anisovsp::wave {

HaloExchange HaloExchange::of_velocities(const Block& block, const Decomposition& cut,
                                         const parallel::Communicator& ranks) {
  return {block.storage, cut, ranks, [&](const Box& cells) {
            std::vector<Piece> pieces;
            for (const FloatArray& field : block.velocity) {
              if (block.is_triclinic) {
                pieces.push_back({&field, grown(cells, block.storage.velocity_halo)});
                continue;
              }
              for (int axis = 0; axis < 3; ++axis) {
                pieces.push_back({&field, grown_along(cells, axis, stencil_reach, stencil_reach)});
              }
            }
            return pieces;
          }};
}

HaloExchange HaloExchange::of_stresses(const Block& block, const Decomposition& cut,
                                       const parallel::Communicator& ranks) {
  return {block.storage, cut, ranks, [&](const Box& cells) {
            std::vector<Piece> pieces;
            for (int axis = 0; axis < 3; ++axis) {
              for (int component = 0; component < 3; ++component) {
                pieces.push_back({&block.stress[elastic::voigt_index(component, axis)],
                                  grown_along(cells, axis, stencil_reach, stencil_reach)});
              }
            }
            return pieces;
          }};
}

HaloExchange::HaloExchange(const Storage& storage, const Decomposition& cut,
                           const parallel::Communicator& ranks, const Needs& needs)
    : storage_(storage), ranks_(ranks) {
  const std::vector<Piece> own_needs = needs(storage.owned);
  for (int rank = 0; rank < ranks.size(); ++rank) {
    if (rank != ranks.rank()) {
      add_message(incoming_, rank, own_needs, cut.block_of(rank));
      add_message(outgoing_, rank, needs(cut.block_of(rank)), storage.owned);
    }
  }
}

void HaloExchange::add_message(std::vector<Message>& messages, int rank,
                               const std::vector<Piece>& needed, const Box& owned) {
  std::vector<Piece> pieces;
  Index floats = 0;
  for (const Piece& piece : needed) {
    const Box cells = overlap(piece.cells, owned);
    if (cell_count(cells) > 0) {
      pieces.push_back({piece.field, cells});
      floats += cell_count(cells);
    }
  }
  if (floats > 0) {
    messages.push_back({rank, std::move(pieces), std::vector<float>(floats)});
  }
}

template <typename Copy>
void HaloExchange::for_each_run(Message& message, const Copy& copy) const {
  float* packed = message.buffer.data();
  for (const Piece& piece : message.pieces) {
    const Range z = piece.cells[z_axis];
    for_each_row(piece.cells, [&](Index x, Index y) {
      copy(piece.field->data() + storage_.offset(x, y, z.begin), packed, z.size());
      packed += z.size();
    });
  }
}

void HaloExchange::start() {
  const parallel::Charge charge(parallel::Activity::halos);
  for (Message& message : incoming_) {
    MPI_Irecv(message.buffer.data(), static_cast<int>(message.buffer.size()), MPI_FLOAT,
              message.rank, 0, ranks_.handle(), &requests_.emplace_back());
  }
  for (Message& message : outgoing_) {
    for_each_run(message, [](const float* cells, float* packed, Index count) {
      std::copy_n(cells, count, packed);
    });
    MPI_Isend(message.buffer.data(), static_cast<int>(message.buffer.size()), MPI_FLOAT,
              message.rank, 0, ranks_.handle(), &requests_.emplace_back());
  }
}

void HaloExchange::advance() {
  const parallel::Charge charge(parallel::Activity::halos);
  int done = 0;
  MPI_Testall(static_cast<int>(requests_.size()), requests_.data(), &done, MPI_STATUSES_IGNORE);
}

void HaloExchange::finish() {
  if (requests_.empty()) {
    return;
  }
  {
    const parallel::Charge charge(parallel::Activity::waiting);
    MPI_Waitall(static_cast<int>(requests_.size()), requests_.data(), MPI_STATUSES_IGNORE);
  }
  const parallel::Charge charge(parallel::Activity::halos);
  requests_.clear();
  for (Message& message : incoming_) {
    for_each_run(message, [](float* cells, const float* packed, Index count) {
      std::copy_n(packed, count, cells);
    });
  }
}

}  // namespace anisovsp::wave
