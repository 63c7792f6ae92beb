// Maximum matching with igraph's push-relabel (Debian: libigraph-dev). Building its graph is not timed.
#include <igraph/igraph.h>

#include "peer.h"

int main(int argc, char** argv) {
  Instance in = readInstance(argc, argv, IGRAPH_VERSION);
  igraph_vector_int_t ends, mates;
  igraph_vector_bool_t isRight;
  igraph_vector_int_init(&ends, 2 * in.edges);
  igraph_vector_int_init(&mates, 0);
  igraph_vector_bool_init(&isRight, in.lefts + in.rights);
  for (int e = 0; e < in.edges; e++) {
    VECTOR(ends)[2 * e] = in.left[e];
    VECTOR(ends)[2 * e + 1] = in.lefts + in.right[e];
  }
  for (int b = 0; b < in.rights; b++) VECTOR(isRight)[in.lefts + b] = true;
  igraph_t graph;
  igraph_create(&graph, &ends, in.lefts + in.rights, false);
  report(argc, argv, [&] {
    igraph_integer_t size;
    igraph_maximum_bipartite_matching(&graph, &isRight, &size, nullptr, &mates, nullptr, 0);
    return Ints{int(size)};
  });
}
