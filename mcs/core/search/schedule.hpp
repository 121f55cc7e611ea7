// Decides which search runs when. Any one exhaustive search is enough; the others only speed it up.
#pragma once

#include "search/attempt.hpp"

namespace mcs {

class Schedule {
 public:
  Schedule(const Problem& problem, Best& best, Watch& watch);

  // True if every solution was found, false if time ran out.
  bool run();
  int upper_bound() const { return std::max(upper_bound_.load(), best_.size()); }

 private:
  struct Job {
    enum Kind { kDive, kDescend, kExhaust } kind;
    std::int64_t work;
  };

  bool may_reorder() const;
  bool run_quickly(FinishedLog& log);
  bool run_with_restarts(FinishedLog& log);
  void take_jobs(Attempt& exhaustive);
  Job next_job();
  void plan_round();
  void dive(std::int64_t work);
  bool descend(std::int64_t work);

  const Problem& problem_;
  Best& best_;
  Watch& watch_;
  std::vector<int> order_;
  std::vector<int> ceilings_;  // by input: no solution in it is larger
  std::atomic<int> upper_bound_ = 0, dives_ = 0;

  std::mutex mutex_;  // for all that follows
  std::shared_ptr<Attempt> descent_;
  std::vector<Job> jobs_;  // the next is last
  std::int64_t slice_;
  int size_last_round_ = 0, stale_rounds_ = 0;
};

}  // namespace mcs
