#pragma once

#include <functional>
#include <vector>

#include "anisovsp/parallel/communicator.hpp"
#include "block.hpp"
#include "wave/plan/decomposition.hpp"

namespace anisovsp::wave {

/// Fills the halos of some fields from whichever ranks own those cells, however thin their blocks.
class HaloExchange {
 public:
  static HaloExchange of_velocities(const Block& block, const Decomposition& cut,
                                    const parallel::Communicator& ranks);
  static HaloExchange of_stresses(const Block& block, const Decomposition& cut,
                                  const parallel::Communicator& ranks);

  void start();
  /// Lets MPI move the messages on, which it does only while it is called.
  void advance();
  /// Does nothing unless an exchange was started.
  void finish();

 private:
  struct Piece {
    const FloatArray* field;
    Box cells;
  };
  struct Message {
    int rank;
    std::vector<Piece> pieces;
    std::vector<float> buffer;
  };
  /// What the update of a block reads.
  using Needs = std::function<std::vector<Piece>(const Box&)>;

  HaloExchange(const Storage& storage, const Decomposition& cut,
               const parallel::Communicator& ranks, const Needs& needs);
  static void add_message(std::vector<Message>& messages, int rank,
                          const std::vector<Piece>& needed, const Box& owned);
  template <typename Copy>
  void for_each_run(Message& message, const Copy& copy) const;

  Storage storage_;
  parallel::Communicator ranks_;
  std::vector<Message> incoming_;
  std::vector<Message> outgoing_;
  std::vector<MPI_Request> requests_;
};

}  // namespace anisovsp::wave
