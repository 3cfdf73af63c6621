// The options that narrow the problems of a campaign.
#pragma once

namespace axial::fuzz {

struct Only {
  bool integer = false;  // Every problem asks for a plan in whole numbers.
  bool points = false;   // Every problem has its costs from points.
};

}  // namespace axial::fuzz
