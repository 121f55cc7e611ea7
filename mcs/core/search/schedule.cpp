#include "search/schedule.hpp"

#include <numeric>

#include "search/greedy.hpp"

namespace mcs {
namespace {

constexpr std::int64_t kLeastSlice = 8192;

// Paths of two usable bonds. They foretell the work of the walk step better than the number of units does.
int count_paths(const Input& input) {
  const Graph& graph = *input.graph;
  std::vector<int> degree(graph.atom_count(), 0);
  int paths = 0;
  input.connecting.each([&](int b) { paths += degree[graph.bond(b).u]++ + degree[graph.bond(b).v]++; });
  return paths;
}

}  // namespace

Schedule::Schedule(const Problem& problem, Best& best, Watch& watch)
    : problem_(problem),
      best_(best),
      watch_(watch),
      order_(problem.params.order),
      slice_(std::max(problem.params.quick_work, kLeastSlice)) {
  for (const Input& input : problem.inputs) ceilings_.push_back(problem.within_quota(input, input.usable));
  std::vector<int> sorted = ceilings_;
  std::ranges::nth_element(sorted, sorted.end() - problem.required);
  upper_bound_ = *(sorted.end() - problem.required);
  if (!order_.empty()) return;
  order_.resize(problem.count());
  std::iota(order_.begin(), order_.end(), 0);
  std::vector<int> sizes;
  const bool walks = problem.params.connected && !problem.params.clique_engine;
  for (const Input& input : problem.inputs) sizes.push_back(walks ? count_paths(input) : input.usable.count());
  std::ranges::stable_sort(order_, {}, [&](int i) { return sizes[i]; });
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

// Dives in random orders.
void Schedule::dive(std::int64_t work) {
  Meter meter(watch_);
  for (int turn = 0; turn < 8 && meter.spent() < work && !watch_.expired(); ++turn) {
    std::vector<int> order = order_;
    Word random = ++dives_;
    for (int i = 1; i < length(order); ++i) std::swap(order[i], order[(random = mix(random, i)) % (i + 1)]);
    dive_greedily(problem_, order, work / 4, best_, meter);
  }
}

// Looks for solutions just below the upper bound, which is quick and, where it finds none, lowers that bound.
bool Schedule::descend(std::int64_t work) {
  std::unique_lock lock(mutex_);
  while (descent_ || upper_bound_ > best_.size()) {
    if (!descent_)
      descent_ =
          std::make_shared<Attempt>(problem_, order_, ceilings_, upper_bound_ - (upper_bound_ - best_.size()) / 8);
    const std::shared_ptr<Attempt> descent = descent_;
    lock.unlock();
    if (!descent->advance(work, best_, watch_)) return false;
    if (best_.size() >= descent->floor || descent->floor <= 1) return true;
    lock.lock();
    if (descent_ == descent) upper_bound_ = descent->floor - 1, descent_ = nullptr;
  }
  return false;  // the size is proven, and the exhaustive search is already listing the solutions
}

// No job is longer than one thread's part of the slice. Short searches so get a thread to themselves, as threads
// that share one repeat some of each other's work.
void Schedule::plan_round() {
  const std::int64_t longest = slice_ / problem_.params.threads + 1;
  const auto plan = [&](Job::Kind kind, std::int64_t work) {
    const std::int64_t count = (work + longest - 1) / longest;
    jobs_.insert(jobs_.end(), count, {kind, work / count});
  };
  // The longer the best size has stood, the likelier it is right and only its proof is missing.
  stale_rounds_ = std::exchange(size_last_round_, best_.size()) == best_.size() ? stale_rounds_ + 1 : 0;
  plan(Job::kExhaust, slice_);
  plan(Job::kDescend, slice_ / std::min(2 + stale_rounds_, 8));
  if (upper_bound_ > best_.size()) plan(Job::kDive, slice_ / (4 + 4 * stale_rounds_));
  slice_ += slice_ / 2;
}

Schedule::Job Schedule::next_job() {
  const std::lock_guard lock(mutex_);
  if (jobs_.empty()) plan_round();
  const Job job = jobs_.back();
  jobs_.pop_back();
  return job;
}

// No thread waits for another. The one that completes the proof calls the others off.
void Schedule::take_jobs(Attempt& exhaustive) {
  while (!watch_.expired()) {
    auto [kind, work] = next_job();
    if (kind == Job::kDive) {
      dive(work);
    } else if (kind == Job::kDescend ? descend(work) : exhaustive.advance(work, best_, watch_)) {
      watch_.called_off = true;
    }
  }
}

bool Schedule::run() {
  auto finished = std::make_unique<FinishedLog>();
  if (run_quickly(*finished)) return true;
  if (may_reorder()) order_ = most_limiting_first(problem_, order_, slice_, watch_);
  Meter meter(watch_);
  dive_greedily(problem_, order_, slice_ / 4, best_, meter);
  Attempt exhaustive(problem_, order_, ceilings_, 0, std::move(finished));
  const int threads = problem_.params.threads;
  slice_ = std::max(slice_, kLeastSlice * threads);
  threads > 1 ? watch_.run_on_threads(threads, [&] { take_jobs(exhaustive); }) : take_jobs(exhaustive);
  return watch_.called_off.exchange(false);
}

}  // namespace mcs
