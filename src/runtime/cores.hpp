// How many threads the process can keep busy. In a container or under taskset, that is fewer than the machine has.
#pragma once

#include <filesystem>
#include <optional>

namespace axial {

/// The cores that the affinity mask allows, cut to the quota of the control groups. At least 1.
unsigned usable_cores();

/// The least CPU quota of the process's control groups and their ancestors, rounded up to whole cores.
/// `root` stands for "/".
std::optional<unsigned> quota_in_cores(const std::filesystem::path& root);

}  // namespace axial
