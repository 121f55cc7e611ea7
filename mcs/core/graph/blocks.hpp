// Bridges and cut atoms of some bonds of a graph, by one depth-first search.
#pragma once

#include "graph/graph.hpp"

namespace mcs {

class Blocks {
 public:
  // The given bonds that lie on a cycle of given bonds.
  Bits cycle_bonds(const Graph& graph, const Bits& bonds) {
    descend_all(graph, bonds);
    Bits cyclic = bonds;
    for (const Arc& arc : tree_)
      if (low_[arc.to] > time_[arc.from]) cyclic.reset(arc.bond);
    return cyclic;
  }

  // For each atom, the nearest atom that every path from `root` to it passes. A simple path from the root
  // never steps from an atom to its gate.
  Image gates(const Graph& graph, const Bits& bonds, int root) {
    begin(graph);
    descend(graph, bonds, root, -1);
    Image gate(graph.atom_count(), -1);
    for (const Arc& arc : tree_) gate[arc.to] = low_[arc.to] >= time_[arc.from] ? arc.from : gate[arc.from];
    return gate;
  }

  // Sorts the bonds into blocks, which no cut atom divides. Returns a spanning forest, parents first.
  const std::vector<Arc>& split(const Graph& graph, const Bits& bonds) {
    descend_all(graph, bonds);
    block_.resize(graph.atom_count());
    for (const Arc& arc : tree_) block_[arc.to] = low_[arc.to] >= time_[arc.from] ? arc.to : block_[arc.from];
    return tree_;
  }
  // After `split`. A block is named by the atom that its first arc in the forest leads to.
  int block_of(const Arc& arc) const { return block_[time_[arc.to] > time_[arc.from] ? arc.to : arc.from]; }

 private:
  void descend_all(const Graph& graph, const Bits& bonds) {
    begin(graph);
    bonds.each([&](int b) {
      if (!time_[graph.bond(b).u]) descend(graph, bonds, graph.bond(b).u, -1);
    });
  }

  void begin(const Graph& graph) {
    time_.assign(graph.atom_count(), 0);
    low_.resize(graph.atom_count());
    tree_.clear();
    tree_.reserve(graph.atom_count());
    clock_ = 0;
  }

  void descend(const Graph& graph, const Bits& bonds, int atom, int parent) {
    time_[atom] = low_[atom] = ++clock_;
    for (const Arc& arc : graph.around(atom)) {
      if (arc.to == parent || !bonds[arc.bond]) continue;
      if (time_[arc.to]) {
        low_[atom] = std::min(low_[atom], time_[arc.to]);
        continue;
      }
      tree_.push_back(arc);
      descend(graph, bonds, arc.to, atom);
      low_[atom] = std::min(low_[atom], low_[arc.to]);
    }
  }

  std::vector<int> time_, low_, block_;
  std::vector<Arc> tree_;
  int clock_ = 0;
};

}  // namespace mcs
