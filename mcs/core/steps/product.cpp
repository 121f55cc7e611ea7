#include "steps/product.hpp"

namespace mcs {
namespace {

// What the target pairs with a unit: an atom of its label, or an arc of the type of the bond's own direction.
const std::vector<int>& partner_types(bool induced, const Input& input) {
  return induced ? input.unit_type : input.arc_type;
}

int wanted_type(bool induced, const Input& input, int unit) {
  if (induced) return input.unit_type[unit];
  return input.arc_type[input.graph->find_arc(input.graph->bond(unit).u, input.graph->bond(unit).v)];
}

int type_count(const Problem& problem) {
  return problem.params.induced ? length(problem.quota) : problem.arc_type_count;
}

}  // namespace

std::int64_t Product::order(const Problem& problem, const Input& ours, const Input& theirs) {
  std::vector<int> partners(type_count(problem), 0);
  for (int type : partner_types(problem.params.induced, theirs)) ++partners[type];
  std::int64_t total = 0;
  ours.usable.each([&](int unit) { total += partners[wanted_type(problem.params.induced, ours, unit)]; });
  return total;
}

Product::Product(const Problem& problem, const Input& ours, const Bits& candidate, const Input& theirs)
    : induced_(problem.params.induced), ours_(ours), theirs_(theirs), first_vertex_(ours.unit_count(), -1) {
  std::vector<std::vector<Index>> partners(type_count(problem));
  for (int type : partner_types(induced_, theirs)) {
    partners[type].push_back(static_cast<Index>(rank_.size()));
    rank_.push_back(length(partners[type]) - 1);
  }
  candidate.each([&](int unit) {
    first_vertex_[unit] = size();
    for (Index partner : partners[wanted_type(induced_, ours, unit)]) {
      if (induced_) {
        vertices_.push_back({unit, partner, {Index(unit), Index(unit)}, {partner, partner}});
      } else {
        const Bond& bond = ours.graph->bond(unit);
        const Arc& arc = theirs.graph->arc(partner);
        vertices_.push_back({unit, arc.bond, {Index(bond.u), Index(bond.v)}, {arc.from, arc.to}});
      }
    }
  });
}

bool Product::adjacent(int p, int q) const {
  const Vertex &x = vertices_[p], &y = vertices_[q];
  if (x.unit == y.unit || x.target_unit == y.target_unit) return false;
  if (induced_) {
    const int a = ours_.graph->find_arc(x.unit, y.unit), b = theirs_.graph->find_arc(x.target_unit, y.target_unit);
    if (a < 0 || b < 0) return a == b;
    return ours_.arc_type[a] != kUnusable && ours_.arc_type[a] == theirs_.arc_type[b];
  }
  for (int i : {0, 1})
    for (int j : {0, 1})
      if ((x.ends[i] == y.ends[j]) != (x.images[i] == y.images[j])) return false;
  return true;
}

void Product::links(int p, std::vector<int>& found) const {
  found.clear();
  const Graph &graph = *ours_.graph, &target = *theirs_.graph;
  const Vertex& from = vertices_[p];
  for (int end = 0; end < (induced_ ? 1 : 2); ++end)
    for (int a : graph.arcs_at(from.ends[end])) {
      const Arc& arc = graph.arc(a);
      const int unit = induced_ ? arc.to : arc.bond;
      if (unit == from.unit || first_vertex_[unit] < 0 || !ours_.connecting[arc.bond]) continue;
      for (int b : target.arcs_at(from.images[end])) {
        if (theirs_.arc_type[b] != ours_.arc_type[a]) continue;
        const Arc& step = target.arc(b);
        const int partner = induced_                         ? step.to
                            : graph.bond(unit).u == arc.from ? b
                                                             : target.find_arc(step.to, step.from);
        const int q = first_vertex_[unit] + rank_[partner];
        if (adjacent(p, q)) found.push_back(q);
      }
    }
}

std::vector<std::vector<int>> Product::components(Meter& meter) const {
  std::vector<std::vector<int>> found;
  std::vector<int> next;
  Bits seen(size());
  for (int start = 0; start < size(); ++start) {
    if (!seen.insert(start)) continue;
    std::vector<int>& component = found.emplace_back(1, start);
    for (int i = 0; i < length(component); ++i) {
      links(component[i], next);
      meter.spend(4 + length(next));
      for (int q : next)
        if (seen.insert(q)) component.push_back(q);
    }
  }
  std::ranges::stable_sort(found, std::greater{}, [](const std::vector<int>& component) { return component.size(); });
  return found;
}

Component::Component(const Product& product, std::vector<int> chosen, bool connected, Meter& meter)
    : vertices(std::move(chosen)), neighbours(vertices.size(), Bits(length(vertices))), links(vertices.size()) {
  std::ranges::sort(vertices);
  for (int p = 0; p < length(vertices); ++p) {
    meter.spend(p / 4);
    for (int q = 0; q < p; ++q)
      if (product.adjacent(vertices[p], vertices[q])) {
        neighbours[p].set(q);
        neighbours[q].set(p);
      }
    if (!connected) continue;
    product.links(vertices[p], links[p]);
    for (int& q : links[p]) q = static_cast<int>(std::ranges::lower_bound(vertices, q) - vertices.begin());
  }
}

Bits Component::reach(const Bits& start, const Bits& within) const {
  Bits reached = start;
  std::vector<int> stack;
  start.each([&](int p) { stack.push_back(p); });
  while (!stack.empty()) {
    const int p = stack.back();
    stack.pop_back();
    for (int q : links[p])
      if (within[q] && reached.insert(q)) stack.push_back(q);
  }
  return reached;
}

// The paper keeps the edge pq if a simple path of the candidate and one of the target, with equal labels, join
// their ends. In a connected clique that is a type-A path from p to q on which every vertex is adjacent to p.
// Asking for only this takes polynomial time and never drops an edge of a connected clique.
void Component::remove_type0_edges(Meter& meter) {
  for (int p = 0; p < length(vertices); ++p) {
    Bits start(length(vertices));
    start.set(p);
    meter.spend(length(vertices) / 2);
    (neighbours[p] - reach(start, neighbours[p])).each([&](int q) {
      neighbours[p].reset(q);
      neighbours[q].reset(p);
    });
  }
}

}  // namespace mcs
