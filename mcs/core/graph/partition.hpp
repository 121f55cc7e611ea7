// An ordered partition of a graph's atoms, refined in a way that does not depend on their numbering.
#pragma once

#include "graph/graph.hpp"

namespace mcs {

class Partition {
 public:
  explicit Partition(const Graph& graph);

  // Puts the atom in a cell of its own and refines.
  void single_out(int atom);
  // The first of the smallest cells that have several atoms; empty when there is none.
  std::span<const int> open_cell() const;
  const std::vector<int>& order() const { return order_; }
  int position(int atom) const { return cell_[atom]; }

 private:
  void refine(std::vector<int> pending);
  void split(int cell, const std::vector<Word>& keys, std::vector<int>& pending);
  void tally_stereo(std::vector<Word>& keys) const;

  const Graph* graph_;
  std::vector<int> order_;
  std::vector<int> cell_;  // by atom: where its cell starts in order_
  std::vector<int> end_;   // by start: where that cell ends
};

}  // namespace mcs
