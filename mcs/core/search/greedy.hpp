// A quick, inexact pass for a good first solution: keep only the largest part from each pair step.
#pragma once

#include "search/client.hpp"

namespace mcs {

// Starts from order[0] and spends at most `work_per_step` on each input that lacks the candidate.
void dive_greedily(const Problem& problem, const std::vector<int>& order, std::int64_t work_per_step, Best& best,
                   Watch& watch);

}  // namespace mcs
