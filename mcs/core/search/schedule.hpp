// Decides which search runs when. Any one exhaustive search is enough; the others only speed it up.
#pragma once

#include "search/refiner.hpp"

namespace mcs {

class Schedule {
 public:
  Schedule(const Problem& problem, Best& best, Watch& watch);

  // True if every solution was found, false if time ran out.
  bool run();
  int upper_bound() const { return std::max(upper_bound_, best_.size()); }

 private:
  // A resumable search for all solutions of at least `floor` units, as one task for each possible reference.
  struct Attempt {
    struct Progress {
      Fork tree;
      FinishedLog log;
    };
    std::vector<int> order;
    int floor = 0;
    std::deque<std::pair<int, std::unique_ptr<Progress>>> tasks;  // by position; unfinished ones only
  };

  Attempt make_attempt(std::vector<int> order, int floor) const;
  void on_each_thread(const std::function<void()>& job);
  bool may_reorder() const;
  bool run_quickly(FinishedLog& log);
  bool run_with_restarts(FinishedLog& log);
  // `work` is for each thread.
  bool advance(Attempt& attempt, std::int64_t work);
  bool resume(const Task& task, std::int64_t work);
  bool descend(Attempt& descent, std::int64_t work);
  void dive(std::int64_t work);

  const Problem& problem_;
  Best& best_;
  Watch& watch_;
  std::vector<int> order_;
  std::vector<int> ceilings_;  // by input: no solution in it is larger
  int upper_bound_ = 0;
  std::atomic<int> dives_ = 0;
};

}  // namespace mcs
