#include "graph/arc_sets.hpp"

#include "graph/blocks.hpp"

namespace mcs {

ArcSets::ArcSets(const Graph& graph, const std::vector<int>& arc_type, int type_count, const Bits& connecting,
                 bool induced)
    : words_(std::max(words_for(graph.arc_count()), induced ? 2 * words_for(graph.atom_count()) - 1 : 1)),
      reverse_(graph.arc_count()),
      of_type_(static_cast<std::size_t>(type_count) * words_),
      at_atom_(static_cast<std::size_t>(2 * graph.atom_count()) * words_) {
  for (int a = 0; a < graph.arc_count(); ++a) {
    set_bit(&of_type_[arc_type[a] * words_], a);
    set_bit(&at_atom_[2 * graph.arc(a).from * words_], a);
    set_bit(&at_atom_[(2 * graph.arc(a).to + 1) * words_], a);
    reverse_[a] = static_cast<Index>(graph.find_arc(graph.arc(a).to, graph.arc(a).from));
  }
  find_gates(graph, connecting);
  if (words_ <= kWidestTabled) table_steps(graph, induced);
}

// A path enters each block at one atom, its gate. Moving the root along a bond moves the gate of that bond's block
// with it and no other, so one search serves for every root.
void ArcSets::find_gates(const Graph& graph, const Bits& connecting) {
  Blocks blocks;
  const std::vector<Arc>& forest = blocks.split(graph, connecting);
  const auto flip_gate = [&](Word* row, int gate, int block) {
    for (int a : graph.arcs_at(gate))
      if (connecting[graph.arc(a).bond] && blocks.block_of(graph.arc(a)) == block) flip_bit(row, reverse_[a]);
  };
  ungated_.assign(static_cast<std::size_t>(graph.atom_count()) * words_, ~Word{0});
  Word* const first = ungated_.data();
  for (const Arc& arc : forest)
    if (blocks.block_of(arc) == arc.to) flip_gate(first, arc.from, arc.to);
  for (std::size_t at = words_; at < ungated_.size(); ++at) ungated_[at] = ungated_[at - words_];
  for (const Arc& arc : forest) {
    Word* const row = &ungated_[arc.to * words_];
    for (int i = 0; i < words_; ++i) row[i] = ungated(arc.from)[i];
    for (int end : {arc.from, arc.to}) flip_gate(row, end, blocks.block_of(arc));
  }
}

void ArcSets::table_steps(const Graph& graph, bool induced) {
  const int width = words_ + unit_words(words_);
  steps_.assign(graph.arc_count() * width, 0);
  for (int a = 0; a < graph.arc_count(); ++a) {
    Word* const row = &steps_[a * width];
    for (int i = 0; i < words_; ++i) row[i] = leaving(graph.arc(a).to)[i];
    reset_bit(row, reverse_[a]);
    set_bit(row + words_, induced ? graph.arc(a).to : graph.arc(a).bond);
  }
}

}  // namespace mcs
