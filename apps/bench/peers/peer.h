// What the C++ peers share. Each is run as `PEER [METHOD...] GRAPH RUNS`, and reports as src/measure/measure.ts
// describes, or as `PEER version`.
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

using Ints = std::vector<int>;

// As src/instances/files.ts writes it. The edges are in order of their left ends.
struct Instance {
  int lefts, rights, edges;
  Ints left, right, leftRank, rightRank, leftCapacity, rightCapacity;
};

// Reads the graph that the arguments name, or prints the version and ends.
static Instance readInstance(int argc, char** argv, const std::string& version) {
  if (argc == 2 && std::string(argv[1]) == "version") puts(version.c_str()), exit(0);
  FILE* file = argc >= 3 ? fopen(argv[argc - 2], "rb") : nullptr;
  if (!file) fputs("The last two arguments must be a graph's file and a number of runs.\n", stderr), exit(2);
  auto ints = [&](int count) {
    Ints values(count);
    if (fread(values.data(), 4, count, file) != size_t(count)) exit(2);
    return values;
  };
  Ints header = ints(3);
  int lefts = header[0], rights = header[1], edges = header[2];
  return {lefts, rights, edges, ints(edges), ints(edges), ints(edges), ints(edges), ints(lefts), ints(rights)};
}

// Times `solve`, which returns the figures of its answer, as often as the last argument says.
template <class Solve>
static void report(int argc, char** argv, Solve solve) {
  setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
  puts("ready");
  for (int run = 0; run < std::stoi(argv[argc - 1]); run++) {
    auto start = std::chrono::steady_clock::now();
    auto answer = solve();
    std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start;
    printf("{\"ms\":%f,\"answer\":[", time.count());
    for (size_t i = 0; i < answer.size(); i++) printf("%s%ld", i ? "," : "", long(answer[i]));
    puts("]}");
  }
}
