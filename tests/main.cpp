#define CATCH_CONFIG_RUNNER  // Catch2 2 compiles its runner here
#include "anisovsp/parallel/session.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

int main(int argc, char** argv) {
  anisovsp::testing::prepare_environment();
  const anisovsp::parallel::Session session;
  return Catch::Session().run(argc, argv);
}
