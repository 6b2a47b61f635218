// Boost Graph's Lengauer-Tarjan on compressed rows. Usage: boost tree WORKLOAD ANSWER

#include "worker.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dominator_tree.hpp>
#include <pthread.h>

using Graph = boost::compressed_sparse_row_graph<boost::bidirectionalS, boost::no_property,
                                                 boost::no_property, boost::no_property, uint32_t,
                                                 uint32_t>;

// Boost's concept check asks for this, and its compressed graph lacks it.
namespace boost {
inline size_t degree(uint32_t vertex, const ::Graph &graph) {
  return in_degree(vertex, graph) + out_degree(vertex, graph);
}
} // namespace boost

namespace {

Graph build(const Case &source) {
  std::vector<std::pair<uint32_t, uint32_t>> arcs;
  for (uint32_t tail = 0; tail < source.vertex_count; tail++)
    for (uint32_t arc = source.starts[tail]; arc < source.starts[tail + 1]; arc++)
      arcs.emplace_back(tail, source.heads[arc]);
  return Graph(boost::edges_are_unsorted_multi_pass, arcs.begin(), arcs.end(), source.vertex_count);
}

void *run(void *arguments) {
  char **argv = static_cast<char **>(arguments);
  std::vector<Case> cases = read_cases(argv[2]);
  std::vector<Graph> graphs;
  for (const Case &source : cases) graphs.push_back(build(source));

  // The long form of the call takes these from the caller, so they are reused. It is also the one
  // that is right for unreachable vertices, whose numbers must start out of range.
  Words numbers, parents, by_number, idoms;
  serve(cases, argv[3], [&](Answer &answer) {
    return timed(answer, [&] {
      for (const Graph &graph : graphs) {
        for (Words *words : {&numbers, &parents, &by_number, &idoms})
          words->assign(num_vertices(graph), NO_IDOM);
        auto index = get(boost::vertex_index, graph);
        auto map = [&](Words &words) { return make_iterator_property_map(words.begin(), index); };
        boost::lengauer_tarjan_dominator_tree(graph, 0, index, map(numbers), map(parents),
                                              by_number, map(idoms));
        answer.record([&](Words &words) { words.insert(words.end(), idoms.begin(), idoms.end()); });
      }
    });
  });
}

} // namespace

// Boost compresses paths by recursion, so deep graphs need a stack to match.
int main(int argc, char **argv) {
  if (argc != 4) return 2;
#ifdef __GLIBC__
  mallopt(M_ARENA_MAX, 1); // Allocate as the main thread would.
#endif
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size_t{1} << 31);
  return pthread_create(&thread, &attributes, run, argv) || pthread_join(thread, nullptr);
}
