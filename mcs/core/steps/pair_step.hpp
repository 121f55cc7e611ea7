// The pair step: the maximal parts that a candidate has in common with one other input.
#pragma once

#include "search/client.hpp"

namespace mcs {

// Each of these offers the client parts of `candidate`, a mask of `reference`, with their images in `target`.
// Every common part of valid shape that is still of interest lies, up to isomorphism, inside one of them.
// They are blind to stereo, which the client settles.
void walk_step(Client& client, int reference, const Bits& candidate, int target);     // connected
void scatter_step(Client& client, int reference, const Bits& candidate, int target);  // disconnected
void clique_step(Client& client, int reference, const Bits& candidate, int target);   // either

// The walk step, kept off some atoms of the target.
void walk_step_avoiding(Client& client, const Bits& candidate, int target, const std::vector<int>& avoided);

inline void pair_step(Client& client, const Bits& candidate, int target) {
  const Params& params = client.problem.params;
  const auto step = params.clique_engine ? clique_step : params.connected ? walk_step : scatter_step;
  step(client, client.reference, candidate, target);
}

}  // namespace mcs
