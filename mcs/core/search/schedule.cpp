#include "search/schedule.hpp"

#include <numeric>

#include "search/greedy.hpp"

namespace mcs {

Schedule::Schedule(const Problem& problem, Best& best, Watch& watch)
    : problem_(problem), best_(best), watch_(watch), order_(problem.params.order) {
  for (const Input& input : problem.inputs) ceilings_.push_back(problem.within_quota(input, input.usable));
  std::vector<int> sorted = ceilings_;
  std::ranges::nth_element(sorted, sorted.end() - problem.required);
  upper_bound_ = *(sorted.end() - problem.required);
  if (!order_.empty()) return;
  order_.resize(problem.count());
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::stable_sort(order_, {}, [&](int i) { return problem.inputs[i].usable.count(); });
}

// A solution lacks at most count - required inputs, so it occurs in one of the first that many plus one.
Schedule::Attempt Schedule::make_attempt(std::vector<int> order, int floor) const {
  Attempt attempt{std::move(order), floor, {}};
  for (int position = problem_.count() - problem_.required; position >= 0; --position)
    attempt.tasks.emplace_back(position, nullptr);
  return attempt;
}

// Most sets are done before resumable searches or threads would pay for their set-up.
bool Schedule::run_quickly() {
  if (problem_.params.quick_work <= 0) return false;
  const std::atomic<std::int64_t> limit = problem_.params.quick_work + 500 * std::int64_t{problem_.count()};
  Meter meter(watch_, limit);
  try {
    for (int position = problem_.count() - problem_.required; position >= 0; --position)
      if (ceilings_[order_[position]] >= best_.floor())
        Refiner(problem_, {order_, position, 0}, best_, meter).offer_whole_reference();
  } catch (const Pause&) {
    return false;
  }
  return true;
}

bool Schedule::resume(const Task& task, std::int64_t work) {
  std::atomic<std::int64_t> limit = watch_.work + work;
  std::atomic<bool> done = false;
  const auto walk_tree = [&] {
    Meter meter(watch_, limit);
    try {
      Refiner(problem_, task, best_, meter).offer_whole_reference();
      done = true;
      limit = 0;
    } catch (const Pause&) {
    }
  };
  problem_.params.threads > 1 ? watch_.run_on_threads(problem_.params.threads, walk_tree) : walk_tree();
  return done;
}

// Gives each task a turn, so that a poor reference does not keep the others from raising the floor.
bool Schedule::advance(Attempt& attempt, std::int64_t work) {
  const std::int64_t end = watch_.work + work;
  while (!attempt.tasks.empty() && watch_.work < end && !watch_.expired()) {
    auto [position, progress] = std::move(attempt.tasks.front());
    attempt.tasks.pop_front();
    if (ceilings_[attempt.order[position]] < std::max(attempt.floor, best_.floor())) continue;
    if (!progress) progress = std::make_unique<Attempt::Progress>();
    const std::int64_t share = work / std::min(length(attempt.tasks) + 1, 4);
    if (!resume({attempt.order, position, attempt.floor, &progress->tree, &progress->log}, share))
      attempt.tasks.emplace_back(position, std::move(progress));
  }
  return attempt.tasks.empty();
}

// Looks for solutions just below the upper bound, which is quick and, where it finds none, lowers that bound.
bool Schedule::descend(Attempt& descent, std::int64_t work) {
  const std::int64_t end = watch_.work + work;
  while (watch_.work < end) {
    if (descent.tasks.empty()) descent = make_attempt(order_, upper_bound_ - (upper_bound_ - best_.size()) / 8);
    if (!advance(descent, end - watch_.work)) return false;
    if (best_.size() >= descent.floor || descent.floor <= 1) return true;
    upper_bound_ = descent.floor - 1;
  }
  return false;
}

std::vector<int> Schedule::shuffled_order() {
  std::vector<int> order = order_;
  for (int i = 1; i < length(order); ++i) std::swap(order[i], order[(random_ = mix(random_, i)) % (i + 1)]);
  return order;
}

bool Schedule::run() {
  if (run_quickly()) return true;
  const Params& params = problem_.params;
  Attempt exhaustive = make_attempt(order_, 0), descent;
  std::int64_t slice = std::max<std::int64_t>(params.quick_work, 8192);
  for (int round = 0; !watch_.expired(); ++round) {
    const std::int64_t dives_end = watch_.work + slice / 4;
    if (round == 0) dive_greedily(problem_, order_, slice / 4, best_, watch_);
    for (int dive = 0; dive < 8 && watch_.work < dives_end && !watch_.expired(); ++dive)
      dive_greedily(problem_, shuffled_order(), slice / 16, best_, watch_);
    if (descend(descent, slice / 2) || advance(exhaustive, slice)) return true;
    slice += slice / 2;
  }
  return false;
}

}  // namespace mcs
