// Whoever asks a pair step for parts. It says which are still of interest, and takes each as it is found.
#pragma once

#include "graph/matcher.hpp"
#include "search/best.hpp"
#include "search/shapes.hpp"
#include "search/trail.hpp"
#include "search/watch.hpp"

namespace mcs {

class Client {
 public:
  Client(const Problem& given, int reference_index, Meter& counter, Fork* root, bool hard);
  virtual ~Client() = default;

  virtual int floor() const = 0;
  virtual bool is_finished(const Bits& mask) = 0;
  // Cuts a part common to the reference and `target` down to those that obey every rule, and takes them.
  void offer(int target, const Bits& mask, const Image& image) {
    settle(target, mask, image, Bits(ours_.unit_count()));
  }
  void offer_whole_reference();

  const Problem& problem;
  const int reference;
  Meter& meter;
  Trail trail;
  Shapes shapes;
  const bool thorough;  // the search is known to be hard, so set-up that easy ones skip pays off

  // Scratch space of the walk step, which leaves the rows clear. Nested steps share it.
  Blocks blocks;
  std::vector<Word> walk_rows;
  std::vector<Index> walk_queue;

 protected:
  virtual void take(int target, const Bits& mask, const Image& image) = 0;

  Matcher matcher_for(const Part& part) const;
  // A substructure test that keeps the placement as the target's witness. It gives up where it would take long,
  // so false proves nothing: a pair step with that target decides.
  bool is_found_in(Matcher& matcher, int target);
  // A witness places the current candidate, and so every part of it, in its input.
  std::span<Index> witness(int target) { return {&witnesses_[target * width_], width_}; }
  Proof prove(const Part& part, const std::vector<int>& holders);

  const Input& ours_;

 private:
  void settle(int target, const Bits& mask, const Image& image, const Bits& kept);
  std::vector<int> conflict(int target, const Bits& mask, const Part& part, const Image& image);

  const std::size_t width_;
  std::vector<Index> witnesses_;
};

}  // namespace mcs
