#include "search/problem.hpp"

namespace mcs {
namespace {

// Numbers label triples from 1, in the order that they come.
class TypeTable {
 public:
  int number(Label from, Label bond, Label to) {
    const Key key{from, bond, to};
    int& slot = slot_of(key);
    if (slot) return slot;
    keys_.push_back(key);
    slot = length(keys_);
    if (4 * keys_.size() > slots_.size()) {
      slots_.assign(4 * slots_.size(), 0);
      for (int i = 0; i < length(keys_); ++i) slot_of(keys_[i]) = i + 1;
    }
    return length(keys_);
  }
  int end() const { return length(keys_) + 1; }

 private:
  using Key = std::array<Label, 3>;

  int& slot_of(const Key& key) {
    for (std::size_t i = mix(mix(key[0], key[1]), key[2]);; ++i) {
      int& slot = slots_[i & (slots_.size() - 1)];
      if (!slot) return slot;
      const Key& held = keys_[slot - 1];
      if (held[0] == key[0] && held[1] == key[1] && held[2] == key[2]) return slot;
    }
  }

  std::vector<Key> keys_;
  std::vector<int> slots_ = std::vector<int>(256, 0);
};

// For each type, the greatest count that `required` inputs reach.
std::vector<int> quotas(const std::vector<Input>& inputs, std::vector<int> Input::* types, int end, int required) {
  std::vector<std::vector<int>> reaching(end);  // by type and count
  std::vector<int> seen(end, 0), quota(end, 0);
  for (const Input& input : inputs) {
    for (int type : input.*types) {
      const int count = ++seen[type];
      if (count > length(reaching[type])) reaching[type].resize(count + 15, 0);
      if (++reaching[type][count - 1] == required) quota[type] = std::max(quota[type], count);
    }
    for (int type : input.*types) seen[type] = 0;
  }
  quota[kUnusable] = 0;
  return quota;
}

// Renumbers types densely, with those that have no quota as unusable, and returns the quotas by new number.
std::vector<int> compact(std::vector<Input>& inputs, std::vector<int> Input::* types, int end, int required) {
  std::vector<int> number = quotas(inputs, types, end, required), kept{0};
  for (int& slot : number)
    if (slot) {
      kept.push_back(slot);
      slot = length(kept) - 1;
    }
  for (Input& input : inputs)
    for (int& type : input.*types) type = number[type];
  return kept;
}

}  // namespace

const std::vector<Symmetry>& Input::symmetries() const {
  std::call_once(symmetries_found_, [&] {
    if (!graph->has_stereo() && graph->seed_matches().empty()) symmetries_ = mcs::symmetries(*graph);
  });
  return symmetries_;
}

const Surroundings& Input::surroundings() const {
  std::call_once(surroundings_made_, [&] { surroundings_ = std::make_unique<Surroundings>(*graph); });
  return *surroundings_;
}

const ArcSets& Problem::arc_sets(const Input& input) const {
  std::call_once(input.arc_sets_made_, [&] {
    input.arc_sets_ =
        std::make_unique<ArcSets>(*input.graph, input.arc_type, arc_type_count, input.connecting, params.induced);
  });
  return *input.arc_sets_;
}

const std::vector<Bits>& Problem::units_by_type(const Input& input) const {
  std::call_once(input.units_sorted_, [&] {
    input.units_by_type_.assign(quota.size(), Bits(input.unit_count()));
    input.usable.each([&](int unit) { input.units_by_type_[input.unit_type[unit]].set(unit); });
  });
  return input.units_by_type_;
}

Problem::Problem(const std::vector<const Graph*>& graphs, const Params& given)
    : params(given), inputs(graphs.size()), required(given.required ? given.required : length(graphs)) {
  for (int i = 0; i < count(); ++i) inputs[i].graph = graphs[i];
  assign_types();
  for (Input& input : inputs) {
    const Graph& graph = *input.graph;
    input.usable = Bits(input.unit_count());
    for (int unit = 0; unit < input.unit_count(); ++unit)
      if (input.unit_type[unit] != kUnusable) input.usable.set(unit);
    input.connecting = Bits(graph.bond_count());
    for (int a = 0; a < graph.arc_count(); ++a)
      if (input.arc_type[a] != kUnusable && graph.bond(graph.arc(a).bond).connects)
        input.connecting.set(graph.arc(a).bond);
  }
}

void Problem::assign_types() {
  TypeTable arc_types, atom_types;
  for (Input& input : inputs) {
    const Graph& graph = *input.graph;
    input.arc_type.assign(graph.arc_count(), kUnusable);
    input.unit_type.assign(params.induced ? graph.atom_count() : graph.bond_count(), kUnusable);
    for (int a = 0; a < graph.arc_count(); ++a) {
      const Arc& arc = graph.arc(a);
      const Bond& bond = graph.bond(arc.bond);
      if (!params.induced && !bond.connects) continue;
      const Label from = graph.label(arc.from), to = graph.label(arc.to);
      input.arc_type[a] = arc_types.number(from, 2 * Label{bond.label} + bond.connects, to);
      if (!params.induced && from <= to) input.unit_type[arc.bond] = input.arc_type[a];
    }
    for (int atom = 0; params.induced && atom < graph.atom_count(); ++atom)
      if (graph.label(atom) != kAbsent) input.unit_type[atom] = atom_types.number(graph.label(atom), 0, 0);
  }
  quota = compact(inputs, &Input::unit_type, (params.induced ? atom_types : arc_types).end(), required);
  arc_type_count = length(compact(inputs, &Input::arc_type, arc_types.end(), required));
}

int Problem::within_quota(const Input& input, const Bits& mask) const {
  std::vector<int> left = quota;
  int total = 0;
  mask.each([&](int unit) { total += left[input.unit_type[unit]]-- > 0; });
  return total;
}

Part Problem::part_of(const Input& input, const Bits& mask) const {
  const Graph& graph = *input.graph;
  if (params.induced) {
    Part part{mask, Bits(graph.bond_count())};
    for (int b = 0; b < graph.bond_count(); ++b)
      if (mask[graph.bond(b).u] && mask[graph.bond(b).v]) part.bonds.set(b);
    return part;
  }
  Part part{Bits(graph.atom_count()), mask};
  mask.each([&](int b) {
    part.atoms.set(graph.bond(b).u);
    part.atoms.set(graph.bond(b).v);
  });
  return part;
}

}  // namespace mcs
