// The connected pair step. It bounds a mapping by what can be reached from it, walking both graphs in step.
#include <utility>

#include "steps/growth.hpp"

namespace mcs {
namespace {

class Walk final : public Growth {
 public:
  Walk(Client& client, int reference, const Bits& candidate, int target)
      : Growth(client, reference, candidate, target),
        target_gates_(target_.atom_count()),
        counts_(problem_.quota.size()) {
    const std::size_t words = static_cast<std::size_t>(graph_.arc_count()) * target_.arc_count() / 64 + 1;
    if (client.visited.size() < words) client.visited.resize(words, 0);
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
    const std::vector<Bits> pieces = client_.shapes.candidates(ours_, rest.alive, client_.floor());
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
    Image& gates = target_gates_[image_[root_]];
    if (gates.empty()) {
      if (!reach(node, nullptr)) return false;
      gates = blocks_.gates(target_, theirs_.connecting, image_[root_]);
    }
    return reach(node, gates.data());
  }

  // Each unmapped unit of a part ends a simple path from the mapped atoms through unmapped ones, and its image
  // ends a path of the same labels. Such paths never turn back or step to a gate, so walking all pairs of
  // paths with only these two limits misses no unit of any part.
  bool reach(Node& node, const Index* target_gates) {
    Bits reached(ours_.unit_count());
    open_target_.clear();
    std::ranges::fill(counts_, Count{});
    std::vector<std::pair<Index, Index>>& states = client_.states;
    Word* const visited = client_.visited.data();
    const int columns = target_.arc_count();
    int found = 0, most_found = -1;

    const auto follow = [&](int a, int image, int came_from) {
      const Arc& arc = graph_.arc(a);
      const int type = ours_.arc_type[a], gate = target_gates ? target_gates[image] : -1;
      bool possible = false;
      for (int b : target_.arcs_at(image)) {
        if (theirs_.arc_type[b] != type) continue;
        const Arc& step = target_.arc(b);
        if (step.to == came_from || step.to == gate || is_used(step.to)) continue;
        if (induced_ && !agree(arc.to, step.to)) continue;
        possible = true;
        const int state = a * columns + b;
        if (visited[state >> 6] >> (state & 63) & 1) continue;
        visited[state >> 6] |= Word{1} << (state & 63);
        states.emplace_back(static_cast<Index>(a), static_cast<Index>(b));
        const int unit = problem_.unit_of(arc);
        Count& count = counts_[ours_.unit_type[unit]];
        const bool fresh = reached.insert(unit);
        found += fresh;
        count.ours += fresh;
        count.theirs += open_target_.insert(problem_.unit_of(step));
      }
      return possible;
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
        if (!follow(a, image_[atom], -1)) continue;
        for (; next < states.size(); ++next) {
          const Arc &here = graph_.arc(states[next].first), &there = target_.arc(states[next].second);
          for (int onward : graph_.arcs_at(here.to)) {
            const Arc& step = graph_.arc(onward);
            if (step.to != here.from && step.to != gates_[here.to] && !is_mapped(step.to) && is_open(node.alive, step))
              follow(onward, there.to, there.from);
          }
        }
        // The arc with most behind it comes next: giving it up costs most, so that branch ends soonest.
        if (found > most_found) most_found = found, node.arc = a;
      }
    }
    for (auto [a, b] : states) visited[(a * columns + b) >> 6] = 0;
    states.clear();
    client_.meter.spend(static_cast<std::int64_t>(next) + length(mapped_) + 8);

    int total = 0;
    for (int type = 1; type < length(counts_); ++type) {
      const Count& count = counts_[type];
      total += std::min(count.mapped + std::min(count.ours, count.theirs), problem_.quota[type]);
    }
    node.bound = std::min(node.bound, total);
    node.alive = std::move(reached);
    return node.bound >= client_.floor();
  }

  Blocks blocks_;
  int root_ = -1;
  Image gates_;
  std::vector<Image> target_gates_;  // by the root's image
  std::vector<Count> counts_;        // by unit type
};

}  // namespace

void walk_step(Client& client, int reference, const Bits& candidate, int target) {
  Walk(client, reference, candidate, target).search_piece(candidate);
}

}  // namespace mcs
