#include "search/client.hpp"

#include <numeric>

#include "graph/stereo.hpp"

namespace mcs {

Client::Client(const Problem& given, int reference_index, Meter& counter, Fork* root, bool hard)
    : problem(given),
      reference(reference_index),
      meter(counter),
      trail(root),
      shapes(given),
      thorough(hard),
      ours_(given.inputs[reference_index]),
      width_(ours_.graph->atom_count()),
      witnesses_(width_ * given.count() + 1) {}

void Client::offer_whole_reference() {
  Image identity(width_);
  std::iota(identity.begin(), identity.end(), 0);
  offer(reference, ours_.usable, identity);
}

// Units of which no valid part under this mapping holds all; empty if the mask itself is valid.
std::vector<int> Client::conflict(int target, const Bits& mask, const Part& part, const Image& image) {
  if (const auto stray = shapes.stray_ring_bond(ours_, mask)) return {stray->u, stray->v};
  const Graph& graph = *ours_.graph;
  const auto bonds = stereo_conflict(graph, part, *problem.inputs[target].graph, image);
  if (!bonds) return {};
  if (!problem.params.induced) return {bonds->begin(), bonds->end()};
  std::vector<int> atoms;
  for (int b : *bonds)
    for (int end : {graph.bond(b).u, graph.bond(b).v})
      if (std::ranges::count(atoms, end) == 0) atoms.push_back(end);
  return atoms;
}

void Client::settle(int target, const Bits& mask, const Image& image, const Bits& kept) {
  const Graph& theirs = *problem.inputs[target].graph;
  const std::vector<Bits> pieces = shapes.candidates(ours_, mask, floor());
  const auto settle_piece = [&](int index) {
    const Bits& piece = pieces[index];
    meter.spend(ours_.unit_count());
    if (piece.count() < floor() || !kept.inside(piece) || is_finished(piece)) return;
    const Part part = problem.part_of(ours_, piece);
    if (problem.params.seeded && !holds_seed(theirs, image_of(*ours_.graph, part, theirs, image))) return;
    const std::vector<int> units = conflict(target, piece, part, image);
    if (units.empty()) return take(target, piece, image);
    // Branch i is for the parts that lack unit i and hold those before it.
    trail.each(length(units), std::identity{}, [&](int i) {
      if (kept[units[i]]) return;
      Bits smaller = piece, keeping = kept;
      smaller.reset(units[i]);
      for (int k = 0; k < i; ++k) keeping.set(units[k]);
      settle(target, smaller, image, keeping);
    });
  };
  trail.each(length(pieces), [&](int i) { return pieces[i].first(); }, settle_piece);
}

Matcher Client::matcher_for(const Part& part) const {
  return Matcher(*ours_.graph, part, {.induced = problem.params.induced, .seeded = problem.params.seeded});
}

bool Client::is_found_in(Matcher& matcher, int target) {
  const std::int64_t allowed = 2000 + 20 * width_;
  std::int64_t steps = allowed;
  const auto outcome = matcher.each(*problem.inputs[target].graph, steps, [&](const Image& image) {
    std::ranges::copy(image, witness(target).begin());
    return false;
  });
  meter.spend(allowed - steps);
  return outcome == Matcher::Outcome::kStopped;
}

Proof Client::prove(const Part& part, const std::vector<int>& holders) {
  const int size = part.atoms.count();
  Proof proof{reference, part, {}, std::vector<Index>(static_cast<std::size_t>(size) * problem.count(), -1)};
  for (int holder : holders) {
    Index* next = &proof.images[static_cast<std::size_t>(size) * holder];
    part.atoms.each([&](int atom) { *next++ = witness(holder)[atom]; });
  }
  return proof;
}

}  // namespace mcs
