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

bool Schedule::may_reorder() const {
  return problem_.params.order.empty() && problem_.count() > 2 && problem_.required == problem_.count();
}

// Most sets are done before resumable searches or threads would pay for their set-up.
bool Schedule::run_quickly(FinishedLog& log) {
  if (problem_.params.quick_work <= 0) return false;
  if (may_reorder()) return run_with_restarts(log);
  Meter meter(watch_, problem_.params.quick_work + 500 * std::int64_t{problem_.count()});
  try {
    for (int position = problem_.count() - problem_.required; position >= 0; --position)
      if (ceilings_[order_[position]] >= best_.floor())
        Refiner(problem_, {order_, position, 0}, best_, meter).offer_whole_reference();
  } catch (const Pause&) {
    return false;
  }
  return true;
}

// The search itself shows which inputs limit the solution, and is far shorter with those first. What is finished
// inside the reference stays finished in any order of the others.
bool Schedule::run_with_restarts(FinishedLog& log) {
  const std::int64_t work = problem_.params.quick_work;
  for (const std::int64_t allowed : {work / 12, work / 4, 3 * work}) {
    Meter meter(watch_, allowed + 100 * std::int64_t{problem_.count()});
    Refiner refiner(problem_, {order_, 0, 0, &log}, best_, meter);
    try {
      refiner.offer_whole_reference();
      return true;
    } catch (const Pause&) {
    }
    for (int input : refiner.limiting()) {
      const auto place = std::ranges::find(order_, input);
      if (place != order_.begin()) std::rotate(order_.begin() + 1, place, place + 1);
    }
  }
  return false;
}

void Schedule::on_each_thread(const std::function<void()>& job) {
  problem_.params.threads > 1 ? watch_.run_on_threads(problem_.params.threads, job) : job();
}

bool Schedule::resume(const Task& task, std::int64_t work) {
  std::atomic<bool> done = false, stop = false;
  on_each_thread([&] {
    Meter meter(watch_, work, &stop);
    try {
      Refiner(problem_, task, best_, meter).offer_whole_reference();
      done = true;
    } catch (const Pause&) {
    }
    stop = true;
  });
  return done;
}

// Gives each task a turn, so that a poor reference does not keep the others from raising the floor.
bool Schedule::advance(Attempt& attempt, std::int64_t work) {
  const std::int64_t end = watch_.work + work * problem_.params.threads;
  while (!attempt.tasks.empty() && watch_.work < end && !watch_.expired()) {
    auto [position, progress] = std::move(attempt.tasks.front());
    attempt.tasks.pop_front();
    if (ceilings_[attempt.order[position]] < std::max(attempt.floor, best_.floor())) continue;
    if (!progress) progress = std::make_unique<Attempt::Progress>();
    const std::int64_t share = work / std::min(length(attempt.tasks) + 1, 4);
    if (!resume({attempt.order, position, attempt.floor, &progress->log, &progress->tree}, share))
      attempt.tasks.emplace_back(position, std::move(progress));
  }
  return attempt.tasks.empty();
}

// Looks for solutions just below the upper bound, which is quick and, where it finds none, lowers that bound.
bool Schedule::descend(Attempt& descent, std::int64_t work) {
  const std::int64_t end = watch_.work + work * problem_.params.threads;
  while (watch_.work < end) {
    if (descent.tasks.empty()) descent = make_attempt(order_, upper_bound_ - (upper_bound_ - best_.size()) / 8);
    if (!advance(descent, (end - watch_.work) / problem_.params.threads + 1)) return false;
    if (best_.size() >= descent.floor || descent.floor <= 1) return true;
    upper_bound_ = descent.floor - 1;
  }
  return false;
}

// Dives in random orders, on each thread, until `work` is spent.
void Schedule::dive(std::int64_t work) {
  const std::int64_t end = watch_.work + work * problem_.params.threads;
  const int last = dives_ + 8;
  on_each_thread([&] {
    while (dives_ < last && watch_.work < end && !watch_.expired()) {
      std::vector<int> order = order_;
      Word random = ++dives_;
      for (int i = 1; i < length(order); ++i) std::swap(order[i], order[(random = mix(random, i)) % (i + 1)]);
      dive_greedily(problem_, order, work / 4, best_, watch_);
    }
  });
}

bool Schedule::run() {
  auto first = std::make_unique<Attempt::Progress>();
  if (run_quickly(first->log)) return true;
  const Params& params = problem_.params;
  std::int64_t slice = std::max<std::int64_t>(params.quick_work, 8192);
  if (may_reorder()) order_ = most_limiting_first(problem_, order_, slice, watch_);
  dive_greedily(problem_, order_, slice / 4, best_, watch_);
  Attempt exhaustive = make_attempt(order_, 0), descent;
  exhaustive.tasks.back().second = std::move(first);
  for (int stale = 0, size = 0; !watch_.expired(); slice += slice / 2) {
    // The longer the best size has stood, the likelier it is right and only its proof is missing.
    stale = std::exchange(size, best_.size()) == best_.size() ? stale + 1 : 0;
    dive(slice / (4 + 4 * stale));
    if (descend(descent, slice / std::min(2 + stale, 8)) || advance(exhaustive, slice)) return true;
  }
  return false;
}

}  // namespace mcs
