#include "graph/matcher.hpp"

#include "graph/stereo.hpp"

namespace mcs {

Matcher::Matcher(const Graph& graph, const Part& part, MatchRules rules)
    : graph_(graph), part_(part), rules_(rules), depth_of_(graph.atom_count()), image_(graph.atom_count(), -1) {
  // Each piece starts at a well-connected atom with a rare label, which has few places to go.
  std::array<int, 64> frequency{};
  const auto bucket = [&](int atom) { return mix(graph.label(atom), 0) & 63; };
  part.atoms.each([&](int atom) { ++frequency[bucket(atom)]; });
  std::vector<int> score(graph.atom_count(), 0);
  part.bonds.each([&](int b) {
    const int u = graph.bond(b).u, v = graph.bond(b).v;
    const int weight = 16 + 32 / frequency[bucket(u)] + 32 / frequency[bucket(v)];
    score[u] += weight;
    score[v] += weight;
  });
  plan_.reserve(part.atoms.count());
  links_.reserve(part.bonds.count());
  Bits placed(graph.atom_count());
  int previous = -1;
  for (Bits left = part.atoms; left.any(); left -= placed) {
    int root = left.first();
    left.each([&](int atom) { root = score[atom] > score[root] ? atom : root; });
    const int start = length(plan_);
    plan_piece(root, placed);
    const int count = length(plan_) - start;
    if (may_swap(root) && previous >= 0 && start - previous == count && same_plan(previous, start, count))
      plan_[start].above = plan_[previous].atom;
    previous = start;
  }
}

Matcher::Step Matcher::make_step(int atom, const Bits& placed) {
  Step step{atom, graph_.label(atom), 0, 0, length(links_), 0};
  for (const Arc& arc : graph_.around(atom)) {
    if (!part_.bonds[arc.bond]) continue;
    step.neighbourhood = graph_.tally(step.neighbourhood, arc);
    ++step.degree;
    if (!placed[arc.to]) continue;
    links_.push_back({arc.to, graph_.bond(arc.bond).label});
    ++step.link_count;
  }
  depth_of_[atom] = length(plan_);
  return step;
}

void Matcher::plan_piece(int root, Bits& placed) {
  int next = length(plan_);
  plan_.push_back(make_step(root, placed));
  placed.set(root);
  for (; next < length(plan_); ++next) {
    const int hub = plan_[next].atom, first_sibling = length(plan_);
    for (const Arc& arc : graph_.around(hub)) {
      if (!part_.bonds[arc.bond] || placed[arc.to]) continue;
      Step step = make_step(arc.to, placed);
      if (step.degree == 1 && may_swap(arc.to) && !graph_.has_stereo_at(hub))
        for (int i = first_sibling; i < length(plan_); ++i)
          if (plan_[i].degree == 1 && may_swap(plan_[i].atom) && plan_[i].label == step.label &&
              links_[plan_[i].first_link].label == links_[step.first_link].label)
            step.above = plan_[i].atom;
      plan_.push_back(step);
      placed.set(arc.to);
    }
  }
}

bool Matcher::same_plan(int first, int second, int count) const {
  for (int i = 0; i < count; ++i) {
    const Step &a = plan_[first + i], &b = plan_[second + i];
    if (a.label != b.label || a.link_count != b.link_count) return false;
    if (graph_.has_stereo_at(a.atom) || graph_.has_stereo_at(b.atom)) return false;
    for (int k = 0; k < a.link_count; ++k) {
      const Link &x = links_[a.first_link + k], &y = links_[b.first_link + k];
      if (x.label != y.label || depth_of_[x.atom] - first != depth_of_[y.atom] - second) return false;
    }
  }
  return true;
}

Matcher::Outcome Matcher::each(const Graph& target, std::int64_t& steps, const std::function<bool(const Image&)>& found,
                               const std::function<bool()>& go_on) {
  target_ = &target;
  found_ = &found;
  go_on_ = &go_on;
  steps_ = steps;
  used_ = Bits(target.atom_count());
  const bool exhausted = length(plan_) > target.present_atom_count() || place(0);
  steps = steps_;
  return exhausted ? Outcome::kExhausted : steps < 0 ? Outcome::kOutOfSteps : Outcome::kStopped;
}

bool Matcher::fits(const Step& step, int atom) const {
  const Graph& target = *target_;
  if (target.label(atom) != step.label || step.neighbourhood & ~target.neighbourhood(atom) || used_[atom]) return false;
  if (step.above >= 0 && atom < image_[step.above]) return false;
  for (int k = 1; k < step.link_count; ++k) {
    const Link& link = links_[step.first_link + k];
    const int a = target.find_arc(atom, image_[link.atom]);
    if (a < 0 || target.bond(target.arc(a).bond).label != link.label) return false;
  }
  return !rules_.induced ||
         std::ranges::count_if(target.around(atom), [&](const Arc& arc) { return used_[arc.to]; }) == step.link_count;
}

// Returns false to stop the whole search.
bool Matcher::place(int depth) {
  if (--steps_ < 0) {
    if (!*go_on_ || !(*go_on_)()) return false;
    steps_ = kRefill;
  }
  const Graph& target = *target_;
  if (depth == length(plan_)) {
    steps_ = std::max<std::int64_t>(0, steps_ - depth);
    if (stereo_conflict(graph_, part_, target, image_)) return true;
    if (rules_.seeded && !holds_seed(target, image_of(graph_, part_, target, image_))) return true;
    return (*found_)(image_);
  }
  const Step& step = plan_[depth];
  const auto attempt = [&](int atom) {
    if (!fits(step, atom)) return true;
    image_[step.atom] = static_cast<Index>(atom);
    used_.set(atom);
    const bool go_on = place(depth + 1);
    used_.reset(atom);
    return go_on;
  };
  if (step.link_count == 0) {
    steps_ -= target.atom_count() / 8;
    for (int atom = 0; atom < target.atom_count(); ++atom)
      if (!attempt(atom)) return false;
    return true;
  }
  const Link& parent = links_[step.first_link];
  for (const Arc& arc : target.around(image_[parent.atom]))
    if (target.bond(arc.bond).label == parent.label && !attempt(arc.to)) return false;
  return true;
}

}  // namespace mcs
