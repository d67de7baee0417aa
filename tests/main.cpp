#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>

#include "anisovsp/parallel/session.hpp"
#include "support/program.hpp"

int main(int argc, char** argv) {
  anisovsp::testing::prepare_environment();
  const anisovsp::parallel::Session session;
  return Catch::Session().run(argc, argv);
}
