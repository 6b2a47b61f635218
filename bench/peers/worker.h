// The worker's side of the protocol that src/worker/mod.rs describes, for peers in C++.

#pragma once

#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

#ifdef __GLIBC__
#include <malloc.h>
#endif

using Clock = std::chrono::steady_clock;
using Words = std::vector<uint32_t>;

constexpr uint32_t NO_IDOM = UINT32_MAX;

// One graph of a workload, in the layout of src/workload.rs.
struct Case {
  uint32_t vertex_count, check_every;
  Words starts, heads;
  // Three words each: 1 to insert or 0 to remove, the tail, and the head.
  Words edits;
};

inline std::vector<Case> read_cases(const char *path) {
  std::ifstream file(path, std::ios::binary);
  file.exceptions(std::ios::failbit | std::ios::badbit);
  auto read = [&](size_t count) {
    Words words(count);
    file.read(reinterpret_cast<char *>(words.data()), count * sizeof(uint32_t));
    return words;
  };
  std::vector<Case> cases(read(1)[0]);
  for (Case &each : cases) {
    Words counts = read(4);
    each.vertex_count = counts[0];
    each.check_every = counts[3];
    each.starts = read(size_t{counts[0]} + 1);
    each.heads = read(counts[1]);
    each.edits = read(size_t{counts[2]} * 3);
  }
  return cases;
}

// Collects the answer of the checked pass, off the clock.
struct Answer {
  bool wanted = true;
  Words words;
  Clock::duration spent{};

  template <class Write> void record(Write write) {
    if (!wanted) return;
    auto start = Clock::now();
    write(words);
    spent += Clock::now() - start;
  }
};

template <class Work> Clock::duration timed(Answer &answer, Work work) {
  answer.spent = {};
  auto start = Clock::now();
  work();
  return Clock::now() - start - answer.spent;
}

// `pass` takes the Answer and returns the time that counts.
template <class Pass>
[[noreturn]] void serve(const std::vector<Case> &cases, const char *answer_path, Pass pass) {
  // Neither the answer nor memory freed while building may blur the growth of the resident set.
  Answer answer;
  size_t vertex_count = 0;
  for (const Case &each : cases) vertex_count += each.vertex_count;
  answer.words.assign(vertex_count, NO_IDOM);
  answer.words.clear();
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  std::cout << "ready" << std::endl;

  for (uint64_t passes; std::cin >> passes; answer.wanted = false) {
    Clock::duration total{};
    while (passes--) total += pass(answer);
    if (answer.wanted) {
      std::ofstream(answer_path, std::ios::binary)
          .write(reinterpret_cast<const char *>(answer.words.data()),
                 answer.words.size() * sizeof(uint32_t));
    }
    std::cout << std::chrono::nanoseconds(total).count() << std::endl;
  }
  std::_Exit(0);
}
