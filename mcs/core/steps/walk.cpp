// The connected pair step. It bounds a mapping by what can be reached from it, walking both graphs in step.
#include <utility>

#include "steps/growth.hpp"

namespace mcs {
namespace {

class Walk final : public Growth {
 public:
  Walk(Client& client, int reference, const Bits& candidate, int target)
      : Growth(client, reference, candidate, target),
        sets_(theirs_.arc_sets(problem_.arc_type_count)),
        onward_(target_.atom_count() * sets_.words()),
        has_onward_(target_.atom_count()),
        counts_(problem_.quota.size()) {
    const std::size_t words = static_cast<std::size_t>(2 * graph_.arc_count()) * sets_.words();
    if (client.walk_rows.size() < words) client.walk_rows.resize(words, 0);
  }

  void avoid(const std::vector<int>& atoms) {
    for (int atom : avoided_ = atoms) source_[atom] = 0;
  }

  // Every part either holds the root or lies in one of the pieces left without it.
  void search_piece(const Bits& piece) {
    Node node{piece, problem_.within_quota(ours_, piece)};
    node.atom = central_atom(piece);
    explore(node);
  }

 private:
  struct Count {
    int mapped, ours, theirs;
  };

  void search_rest(Node& rest) override {
    if (!mapped_.empty()) return Growth::search_rest(rest);
    const std::vector<Bits> pieces = client_.shapes.pieces(ours_, rest.alive, client_.floor());
    client_.trail.each(
        length(pieces), [&](int i) { return pieces[i].first(); }, [&](int i) { search_piece(pieces[i]); });
  }

  // The centre of a breadth-first tree: without it, the pieces are soon too small to matter.
  int central_atom(const Bits& piece) {
    std::vector<int> order{induced_ ? piece.first() : graph_.bond(piece.first()).u};
    std::vector<int> parent(graph_.atom_count(), -1), behind(graph_.atom_count(), 1);
    order.reserve(graph_.atom_count());
    parent[order[0]] = order[0];
    for (int i = 0; i < length(order); ++i)
      for (const Arc& arc : graph_.around(order[i]))
        if (is_open(piece, arc) && parent[arc.to] < 0) {
          parent[arc.to] = arc.from;
          order.push_back(arc.to);
        }
    for (int atom : order | std::views::reverse) {
      if (2 * behind[atom] > length(order)) return atom;
      behind[parent[atom]] += behind[atom];
    }
    return order[0];
  }

  void begin_piece(const Node& node) override {
    if (std::exchange(root_, node.atom) == node.atom) return;
    gates_ = blocks_.gates(graph_, problem_.part_of(ours_, node.alive).bonds & ours_.connecting, node.atom);
  }

  bool is_open(const Bits& alive, const Arc& arc) const {
    return induced_ ? alive[arc.to] && ours_.connecting[arc.bond] : alive[arc.bond];
  }

  bool bound(Node& node) override {
    // Most images of a root fail at once, so the target's gates are found only for those that do not.
    if (length(mapped_) == 1) return reach(node, nullptr);
    const int root_image = image_[root_];
    Word* const onward = &onward_[root_image * sets_.words()];
    if (!has_onward_[root_image]) {
      std::fill_n(onward, sets_.words(), ~Word{0});
      const Image gates = blocks_.gates(target_, theirs_.connecting, root_image);
      for (int b = 0; b < target_.arc_count(); ++b)
        if (target_.arc(b).to == gates[target_.arc(b).from]) reset_bit(onward, b);
      has_onward_.set(root_image);
    }
    return reach(node, onward);
  }

  bool reach(Node& node, const Word* onward) {
    switch (sets_.words()) {
      case 1:
        return reach<1>(node, onward);
      case 2:
        return reach<2>(node, onward);
      case 3:
        return reach<3>(node, onward);
      case 4:
        return reach<4>(node, onward);
      default:
        return reach<0>(node, onward);
    }
  }

  // Each unmapped unit of a part ends a simple path from the mapped atoms through unmapped ones, and its image
  // ends a path of the same labels. Such paths never turn back or step to a gate, so walking all pairs of
  // paths with only these two limits misses no unit of any part.
  template <int kWords>  // the width of a set of the target's arcs; 0 for any
  bool reach(Node& node, const Word* onward) {
    using Row = std::array<Word, kWords ? kWords : 2 * kMaxBonds / 64 + 1>;
    const int words = kWords ? kWords : sets_.words();
    // Sets of the target's arcs: those that a walk may take, those into atoms with no used neighbour, those taken,
    // those that could come next, and those of these that fit one of our arcs for the first time.
    Row open, untouched, walked, steps, fresh;
    for (int i = 0; i < words; ++i) open[i] = onward ? onward[i] : ~Word{0}, untouched[i] = ~Word{0}, walked[i] = 0;
    for (int atom : avoided_)
      for (int b : target_.arcs_at(atom)) reset_bit(open.data(), sets_.reverse(b));
    for (int atom : mapped_)
      for (int b : target_.arcs_at(image_[atom])) {
        reset_bit(open.data(), sets_.reverse(b));
        if (!induced_) continue;
        for (int out : target_.arcs_at(target_.arc(b).to)) reset_bit(untouched.data(), sets_.reverse(out));
      }

    // For each of our arcs: the target's arcs that it has been paired with, then those not yet walked on from.
    Word* const rows = client_.walk_rows.data();
    std::vector<Index>& queue = client_.walk_queue;
    Bits reached(ours_.unit_count());
    std::ranges::fill(counts_, Count{});
    int found = 0, most_found = -1;

    // Pairs our arc with those of `steps` that fit it. False if there are none.
    const auto follow = [&](int a) {
      const Arc& arc = graph_.arc(a);
      const Word* const of_type = sets_.of_type(ours_.arc_type[a]);
      for (int i = 0; i < words; ++i) fresh[i] = steps[i] & open[i] & of_type[i];
      if (induced_ && contacts_[arc.to]) {
        each_bit(fresh.data(), words, [&](int b) {
          if (!agree(arc.to, target_.arc(b).to)) reset_bit(fresh.data(), b);
        });
      } else if (induced_) {
        for (int i = 0; i < words; ++i) fresh[i] &= untouched[i];
      }
      Word *const paired = rows + 2 * a * words, *const waiting = paired + words;
      Word any = 0, any_fresh = 0, queued = 0;
      for (int i = 0; i < words; ++i) {
        any |= fresh[i];
        any_fresh |= fresh[i] &= ~paired[i];
      }
      if (!any_fresh) return any != 0;
      for (int i = 0; i < words; ++i) {
        queued |= waiting[i];
        paired[i] |= fresh[i], waiting[i] |= fresh[i], walked[i] |= fresh[i];
      }
      if (!queued) queue.push_back(static_cast<Index>(a));
      const int unit = problem_.unit_of(arc);
      if (reached.insert(unit)) ++found, ++counts_[ours_.unit_type[unit]].ours;
      return true;
    };

    node.arc = -1;
    std::size_t next = 0;
    for (int atom : mapped_) {
      if (induced_ && reached.insert(atom)) ++counts_[ours_.unit_type[atom]].mapped;
      for (int a : graph_.arcs_at(atom)) {
        const Arc& arc = graph_.arc(a);
        if (!is_open(node.alive, arc)) continue;
        if (is_mapped(arc.to)) {
          if (!induced_ && reached.insert(arc.bond)) ++counts_[ours_.unit_type[arc.bond]].mapped;
          continue;
        }
        found = 0;
        std::fill_n(steps.begin(), words, 0);
        for (int b : target_.arcs_at(image_[atom])) set_bit(steps.data(), b);
        if (!follow(a)) continue;
        for (; next < queue.size(); ++next) {
          const Arc& here = graph_.arc(queue[next]);
          Word* const waiting = rows + (2 * queue[next] + 1) * words;
          std::fill_n(steps.begin(), words, 0);
          each_bit(waiting, words, [&](int b) { sets_.add_onward(b, steps.data()); });
          std::fill_n(waiting, words, 0);
          for (int on : graph_.arcs_at(here.to)) {
            const Arc& step = graph_.arc(on);
            if (step.to != here.from && step.to != gates_[here.to] && !is_mapped(step.to) && is_open(node.alive, step))
              follow(on);
          }
        }
        // The arc with most behind it comes next: giving it up costs most, so that branch ends soonest.
        if (found > most_found) most_found = found, node.arc = a;
      }
    }
    for (int a : queue) std::fill_n(rows + 2 * a * words, words, 0);
    const int work = 8 + length(mapped_) + length(queue) * (1 + words / 4);
    queue.clear();
    client_.meter.spend(work);

    node.alive = std::move(reached);
    return bound_by_counts(node, walked.data());
  }

  // Of each type, a part has no more unmapped units than either side has reached.
  bool bound_by_counts(Node& node, const Word* walked) {
    open_target_.clear();
    each_bit(walked, sets_.words(), [&](int b) {
      const int unit = problem_.unit_of(target_.arc(b));
      counts_[theirs_.unit_type[unit]].theirs += open_target_.insert(unit);
    });
    int total = 0;
    for (int type = 1; type < length(counts_); ++type) {
      const Count& count = counts_[type];
      total += std::min(count.mapped + std::min(count.ours, count.theirs), problem_.quota[type]);
    }
    node.bound = std::min(node.bound, total);
    return node.bound >= client_.floor();
  }

  Blocks blocks_;
  int root_ = -1;
  Image gates_;
  const ArcSets& sets_;
  std::vector<Word> onward_;  // by the root's image: the target's arcs that lead to no gate
  Bits has_onward_;
  std::vector<int> avoided_;
  std::vector<Count> counts_;  // by unit type
};

}  // namespace

void walk_step(Client& client, int reference, const Bits& candidate, int target) {
  Walk(client, reference, candidate, target).search_piece(candidate);
}

void walk_step_avoiding(Client& client, const Bits& candidate, int target, const std::vector<int>& avoided) {
  Walk walk(client, client.reference, candidate, target);
  walk.avoid(avoided);
  for (const Bits& piece : client.shapes.pieces(client.problem.inputs[client.reference], candidate, 1))
    walk.search_piece(piece);
}

}  // namespace mcs
