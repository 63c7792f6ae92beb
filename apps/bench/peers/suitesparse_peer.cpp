// Maximum matching with SuiteSparse's depth-first search (Debian: libsuitesparse-dev). Building its lists is not timed.
#include <suitesparse/btf.h>

#include <numeric>

#include "peer.h"

int main(int argc, char** argv) {
  auto version = std::to_string(SUITESPARSE_MAIN_VERSION) + "." + std::to_string(SUITESPARSE_SUB_VERSION);
  Instance in = readInstance(argc, argv, version);
  Ints start(in.lefts + 1), mates(in.rights), scratch(5 * in.lefts);
  for (int a : in.left) start[a + 1]++;
  std::partial_sum(start.begin(), start.end(), start.begin());
  report(argc, argv, [&] {
    double work;
    return Ints{btf_maxtrans(in.rights, in.lefts, start.data(), in.right.data(), 0, &work, mates.data(), scratch.data())};
  });
}
