// Fair and weighted matching with LEMON (Debian: liblemon-dev): lemon_peer fair|weighted simplex|scaling GRAPH RUNS.
// A fair matching is a bisection for the worst rank, then one min-cost flow per rank, fixing every arc of nonzero
// reduced cost after each, and skipping ranks that the flow does not use.
#include <lemon/config.h>
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/preflow.h>
#include <lemon/smart_graph.h>

#include <algorithm>

#include "peer.h"

using Graph = lemon::SmartDigraph;
struct Arc { int from, to, upper, leftRank, rightRank, flow; };

static int worstRank(const Arc& a) { return std::max(a.leftRank, a.rightRank); }
static int costAt(const Arc& a, int rank) { return (a.leftRank == rank) + (a.rightRank == rank); }

static void build(Graph& g, int nodes, const std::vector<Arc>& arcs) {
  g.reserveNode(nodes);
  g.reserveArc(arcs.size());
  for (int v = 0; v < nodes; v++) g.addNode();
  for (const Arc& a : arcs) g.addArc(g.nodeFromId(a.from), g.nodeFromId(a.to));
}

// Maximum flow from node 0 to node 1 over the arcs of rank at most `limit`; leaves it in `arcs`.
static int maxFlow(int nodes, std::vector<Arc>& arcs, int limit) {
  Graph g;
  build(g, nodes, arcs);
  Graph::ArcMap<int> upper(g);
  for (size_t i = 0; i < arcs.size(); i++) upper[g.arcFromId(i)] = worstRank(arcs[i]) <= limit ? arcs[i].upper : 0;
  lemon::Preflow<Graph> preflow(g, upper, g.nodeFromId(0), g.nodeFromId(1));
  preflow.run();
  for (size_t i = 0; i < arcs.size(); i++) arcs[i].flow = preflow.flow(g.arcFromId(i));
  return preflow.flowValue();
}

// Minimises the use of `rank`; returns the reduced costs.
template <class Solver>
static std::vector<long> minimise(int nodes, std::vector<Arc>& arcs, int rank) {
  Graph g;
  build(g, nodes, arcs);
  Graph::ArcMap<int> upper(g), cost(g);
  Graph::NodeMap<int> supply(g, 0);
  for (size_t i = 0; i < arcs.size(); i++) {
    upper[g.arcFromId(i)] = arcs[i].upper;
    cost[g.arcFromId(i)] = costAt(arcs[i], rank);
    supply[g.nodeFromId(arcs[i].from)] += arcs[i].flow;
    supply[g.nodeFromId(arcs[i].to)] -= arcs[i].flow;
  }
  Solver solver(g);
  solver.upperMap(upper).costMap(cost).supplyMap(supply).run();
  std::vector<long> reduced(arcs.size());
  for (size_t i = 0; i < arcs.size(); i++) {
    Arc& a = arcs[i];
    a.flow = solver.flow(g.arcFromId(i));
    reduced[i] = costAt(a, rank) + solver.potential(g.nodeFromId(a.from)) - solver.potential(g.nodeFromId(a.to));
  }
  return reduced;
}

// Returns the size of a fair matching, then the number of pair ends at each rank from 1.
static std::vector<int> fairMatching(int nodes, std::vector<Arc> arcs, bool simplex) {
  int high = 1;
  for (const Arc& a : arcs) high = std::max(high, worstRank(a));
  int size = maxFlow(nodes, arcs, high);
  for (int low = 1; low < high;) {
    int middle = (low + high) / 2;
    std::vector<Arc> trial;
    for (const Arc& a : arcs) if (worstRank(a) <= middle) trial.push_back(a);
    if (maxFlow(nodes, trial, middle) == size) arcs = trial, high = middle;
    else low = middle + 1;
  }

  std::vector<int> answer(high + 1);
  auto settle = [&](const Arc& a) { answer[a.leftRank] += a.flow, answer[a.rightRank] += a.flow; };
  auto method = simplex ? minimise<lemon::NetworkSimplex<Graph>> : minimise<lemon::CostScaling<Graph>>;
  for (int rank = high; rank > 1; rank--) {
    bool used = std::any_of(arcs.begin(), arcs.end(), [&](const Arc& a) { return a.flow && costAt(a, rank); });
    std::vector<long> reduced;
    if (used) reduced = method(nodes, arcs, rank);
    size_t kept = 0;
    for (size_t i = 0; i < arcs.size(); i++) {
      if ((used ? reduced[i] : costAt(arcs[i], rank)) == 0) arcs[kept++] = arcs[i];
      else settle(arcs[i]);
    }
    arcs.resize(kept);
  }
  for (const Arc& a : arcs) settle(a);
  answer[0] = size;
  return answer;
}

// Reports the least total of leftRank among the largest matchings. Building the graph is not timed.
template <class Solver>
static void reportCheapest(int argc, char** argv, int nodes, const std::vector<Arc>& arcs) {
  Graph g;
  build(g, nodes, arcs);
  Graph::ArcMap<int> upper(g), cost(g);
  for (size_t i = 0; i < arcs.size(); i++) {
    upper[g.arcFromId(i)] = arcs[i].upper;
    cost[g.arcFromId(i)] = arcs[i].leftRank;
  }
  report(argc, argv, [&] {
    auto source = g.nodeFromId(0), sink = g.nodeFromId(1);
    lemon::Preflow<Graph> largest(g, upper, source, sink);
    largest.runMinCut();
    Solver solver(g);
    solver.upperMap(upper).costMap(cost).stSupply(source, sink, largest.flowValue()).run();
    return std::vector<long>{solver.template totalCost<long>()};
  });
}

int main(int argc, char** argv) {
  Instance in = readInstance(argc, argv, LEMON_VERSION);
  int firstRight = 2 + in.lefts, nodes = firstRight + in.rights;
  std::vector<Arc> arcs;
  for (int a = 0; a < in.lefts; a++) arcs.push_back({0, 2 + a, in.leftCapacity[a], 0, 0, 0});
  for (int b = 0; b < in.rights; b++) arcs.push_back({firstRight + b, 1, in.rightCapacity[b], 0, 0, 0});
  for (int e = 0; e < in.edges; e++) {
    arcs.push_back({2 + in.left[e], firstRight + in.right[e], 1, in.leftRank[e], in.rightRank[e], 0});
  }
  bool simplex = std::string(argv[2]) == "simplex";
  if (std::string(argv[1]) == "fair") report(argc, argv, [&] { return fairMatching(nodes, arcs, simplex); });
  else if (simplex) reportCheapest<lemon::NetworkSimplex<Graph>>(argc, argv, nodes, arcs);
  else reportCheapest<lemon::CostScaling<Graph>>(argc, argv, nodes, arcs);
}
