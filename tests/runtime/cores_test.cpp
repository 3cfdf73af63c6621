#include "runtime/cores.hpp"

#include <sched.h>

#include <thread>

#include "support.hpp"

namespace axial::test {
namespace {

std::optional<unsigned> quota_with(const std::vector<std::pair<std::string, std::string>>& files) {
  const Scratch scratch;
  for (const auto& [name, text] : files) {
    create_directories((scratch / name).parent_path());
    scratch.write(name, text);
  }
  return quota_in_cores(scratch / "");
}

TEST(Cores, FollowTheLeastQuotaOfTheControlGroups) {
  EXPECT_EQ(quota_with({}), std::nullopt);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "max 100000\n"}}), std::nullopt);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "0::/a/b\n"},
                        {"sys/fs/cgroup/a/b/cpu.max", "800000 100000\n"},
                        {"sys/fs/cgroup/a/cpu.max", "250000 100000\n"}}),
            3U);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "5:cpuset:/x\n4:cpu,cpuacct:/docker/1f\n"},
                        {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n"},
                        {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}}),
            1U);
}

#ifdef CPU_COUNT
TEST(Cores, FollowTheAffinityMask) {
  std::thread([] {
    cpu_set_t mask;
    CPU_ZERO(&mask);
    CPU_SET(sched_getcpu(), &mask);
    ASSERT_EQ(sched_setaffinity(0, sizeof(mask), &mask), 0);
    EXPECT_EQ(usable_cores(), 1U);
  }).join();
}
#endif

}  // namespace
}  // namespace axial::test
