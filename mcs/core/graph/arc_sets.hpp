// Sets of one graph's arcs as rows of words, so that many walks can take a step at once.
#pragma once

#include "graph/graph.hpp"

namespace mcs {

class ArcSets {
 public:
  // Rows up to this wide get a table of steps, whose size grows with the square of the width.
  static constexpr int kWidestTabled = 4;
  // A set of atoms, or of bonds, fits in this many words.
  static constexpr int unit_words(int words) { return (words + 1) / 2; }

  // Walks keep to the `connecting` bonds. They reach atoms if `induced`, and otherwise bonds.
  ArcSets(const Graph& graph, const std::vector<int>& arc_type, int type_count, const Bits& connecting, bool induced);

  int words() const { return words_; }
  int reverse(int arc) const { return reverse_[arc]; }
  const Word* of_type(int type) const { return &of_type_[type * words_]; }
  const Word* leaving(int atom) const { return &at_atom_[2 * atom * words_]; }
  const Word* entering(int atom) const { return leaving(atom) + words_; }
  // The arcs that a simple path from `root` can take: those that lead to no gate.
  const Word* ungated(int root) const { return &ungated_[root * words_]; }
  // The arcs by which a walk goes on from `arc` without turning back, and then the unit that `arc` reaches.
  template <int kWords>
  const Word* step(int arc) const {
    return &steps_[arc * (kWords + unit_words(kWords))];
  }

 private:
  void find_gates(const Graph& graph, const Bits& connecting);
  void table_steps(const Graph& graph, bool induced);

  int words_;
  std::vector<Index> reverse_;
  std::vector<Word> of_type_, at_atom_, ungated_, steps_;
};

}  // namespace mcs
