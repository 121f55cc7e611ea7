// Sets of one graph's arcs as rows of words, so that many walks can take a step at once.
#pragma once

#include "graph/graph.hpp"

namespace mcs {

inline void set_bit(Word* row, int bit) { row[bit >> 6] |= Word{1} << (bit & 63); }
inline void reset_bit(Word* row, int bit) { row[bit >> 6] &= ~(Word{1} << (bit & 63)); }

// `visit` may reset the bit that it is given.
template <class Visit>
void each_bit(const Word* row, int words, Visit visit) {
  for (int i = 0; i < words; ++i)
    for (Word word = row[i]; word; word &= word - 1) visit(64 * i + std::countr_zero(word));
}

class ArcSets {
 public:
  ArcSets(const Graph& graph, const std::vector<int>& arc_type, int type_count)
      : words_(graph.arc_count() / 64 + 1), of_type_(static_cast<std::size_t>(type_count) * words_) {
    reverse_.reserve(graph.arc_count());
    first_slice_.reserve(graph.arc_count() + 1);
    slices_.reserve(graph.arc_count() + 8);
    for (int a = 0; a < graph.arc_count(); ++a) {
      set_bit(&of_type_[arc_type[a] * words_], a);
      first_slice_.push_back(length(slices_));
      slices_.push_back({a >> 6, 0});
      for (int next : graph.arcs_at(graph.arc(a).to)) {
        if (graph.arc(next).to == graph.arc(a).from) {
          reverse_.push_back(static_cast<Index>(next));
          continue;
        }
        if (slices_.back().bits && slices_.back().word != next >> 6) slices_.emplace_back();
        slices_.back().word = next >> 6;
        slices_.back().bits |= Word{1} << (next & 63);
      }
    }
    first_slice_.push_back(length(slices_));
  }

  int words() const { return words_; }
  int reverse(int arc) const { return reverse_[arc]; }
  const Word* of_type(int type) const { return &of_type_[type * words_]; }
  // Adds the arcs by which a walk goes on from `arc` without turning back.
  void add_onward(int arc, Word* row) const {
    int i = first_slice_[arc];
    do row[slices_[i].word] |= slices_[i].bits;
    while (++i < first_slice_[arc + 1]);
  }

 private:
  struct Slice {
    int word = 0;
    Word bits = 0;
  };

  int words_;
  std::vector<Word> of_type_;
  std::vector<Index> reverse_;
  std::vector<int> first_slice_;
  std::vector<Slice> slices_;
};

}  // namespace mcs
