#include "search/greedy.hpp"

#include "steps/pair_step.hpp"

namespace mcs {
namespace {

class Greedy final : public Client {
 public:
  Greedy(const Problem& given, int reference_index, Meter& counter, const Best& best)
      : Client(given, reference_index, counter, nullptr, true), best_(best) {}

  int floor() const override { return std::max(size_, best_.size()) + 1; }
  bool is_finished(const Bits&) override { return false; }

  // Replaces the candidate by the largest part that `step` offers before it is paused. False if there is none.
  template <class Step>
  bool shrink(Step step) {
    size_ = 0;
    try {
      step(Bits(mask_));
    } catch (const Pause&) {
      std::ranges::fill(visited, 0);
      states.clear();
    }
    return size_ > 0;
  }

  bool holds(int target) {
    Matcher matcher = matcher_for(problem.part_of(ours_, mask_));
    return is_found_in(matcher, target);
  }

  void record(const std::vector<int>& holders, Best& best) {
    const Part part = problem.part_of(ours_, mask_);
    if (problem.params.seeded && !std::ranges::all_of(holders, [&](int holder) { return holds(holder); })) return;
    best.add(mask_.count(), prove(part, holders));
  }

 private:
  void take(int target, const Bits& mask, const Image& image) override {
    mask_ = mask;
    size_ = mask.count();
    std::ranges::copy(image, witness(target).begin());
  }

  const Best& best_;
  Bits mask_;
  int size_ = 0;
};

}  // namespace

void dive_greedily(const Problem& problem, const std::vector<int>& order, std::int64_t work_per_step, Best& best,
                   Watch& watch) {
  constexpr std::int64_t kUnlimited = std::numeric_limits<std::int64_t>::max();
  std::atomic<std::int64_t> limit = watch.work + work_per_step;
  Meter meter(watch, limit);
  Greedy greedy(problem, order[0], meter, best);
  if (!greedy.shrink([&](const Bits&) { greedy.offer_whole_reference(); })) return;
  std::vector<int> holders{order[0]};
  try {
    for (int i = 1; i < length(order) && length(holders) < problem.required; ++i) {
      limit = kUnlimited;
      const auto step = [&](const Bits& mask) {
        limit = watch.work + work_per_step;
        pair_step(greedy, mask, order[i]);
      };
      if (greedy.holds(order[i]) || greedy.shrink(step)) {
        holders.push_back(order[i]);
      } else if (i + 1 - length(holders) > problem.count() - problem.required) {
        return;
      }
    }
    limit = kUnlimited;
    greedy.record(holders, best);
  } catch (const Pause&) {
  }
}

}  // namespace mcs
