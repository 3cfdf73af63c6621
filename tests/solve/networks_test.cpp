// Networks, against the maximum flow and the cycle cancelling of Boost.Graph.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/cycle_canceling.hpp>
#include <boost/graph/edmonds_karp_max_flow.hpp>
#include <numeric>

#include "io/reading.hpp"
#include "model/base/random.hpp"
#include "model/setting.hpp"

namespace axial::test {
namespace {

constexpr long no_limit = 1'000'000;

struct DrawnLane {
  std::size_t from;
  std::size_t to;
  long cost;
  long floor;
  long capacity;
};

struct DrawnNetwork {
  std::vector<long> supplies;
  std::vector<long> capacities;
  std::vector<DrawnLane> lanes;
};

/// It has a ring, so that each place has lanes, and then any lanes: parallel ones, and loops too. A lane that pays has
/// a capacity.
DrawnNetwork drawn_network(Random& random, bool is_balanced) {
  const std::size_t places = 2 + random.below(9);
  DrawnNetwork network;
  for (std::size_t place = 0; place < places; ++place) {
    network.supplies.push_back(random.below(3) == 0 ? 0 : random.between(-6, 6));
    network.capacities.push_back(random.below(4) == 0 ? random.between(0, 9) : no_limit);
  }
  if (is_balanced) network.supplies[0] -= std::accumulate(network.supplies.begin(), network.supplies.end(), 0L);
  for (std::size_t lane = 0, count = places + random.below(4 * places); lane < count; ++lane) {
    const long cost = random.between(random.below(4) == 0 ? -5 : 0, 9);
    const long floor = random.below(8) == 0 ? random.between(1, 3) : 0;
    network.lanes.push_back({lane < places ? lane : random.below(places),
                             lane < places ? (lane + 1) % places : random.below(places), cost, floor,
                             cost < 0 || random.below(2) == 0 ? floor + random.between(0, 8) : no_limit});
  }
  return network;
}

Problem problem_of(const DrawnNetwork& network, const ReadOptions& options) {
  const auto limit = [](long value) { return value == no_limit ? "" : std::to_string(value); };
  std::string lanes = "from,to,cost,min,capacity\n";
  for (const auto& [from, to, cost, floor, capacity] : network.lanes) {
    lanes += fmt::format("P{},P{},{},{},{}\n", from, to, options.maximize ? -cost : cost, floor, limit(capacity));
  }
  std::string places = "place,net supply,capacity\n";
  for (std::size_t place = 0; place < network.supplies.size(); ++place) {
    places += fmt::format("P{},{},{}\n", place, network.supplies[place], limit(network.capacities[place]));
  }
  return read_text(lanes, places, options);
}

/// The cheapest among the greatest flows from node 0 to node 1.
class BoostFlow {
 public:
  explicit BoostFlow(std::size_t nodes) : graph_(nodes) {}

  void add(std::size_t from, std::size_t to, long capacity, long cost) {
    // Cycle cancelling cannot tell parallel edges apart, so each edge gets a node of its own.
    const std::size_t middle = add_vertex(graph_);
    add_pair(from, middle, capacity, cost);
    add_pair(middle, to, capacity, 0);
  }

  /// The amount and the cost.
  std::pair<long, long> solve() {
    const long amount = boost::edmonds_karp_max_flow(graph_, 0, 1);
    boost::cycle_canceling(graph_);
    long cost = 0;
    for (const auto edge : boost::make_iterator_range(edges(graph_))) {
      const long capacity = get(boost::edge_capacity, graph_, edge);
      if (capacity > 0) {
        cost += (capacity - get(boost::edge_residual_capacity, graph_, edge)) * get(boost::edge_weight, graph_, edge);
      }
    }
    return {amount, cost};
  }

 private:
  using Edge = boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>::edge_descriptor;
  using Properties = boost::property<
      boost::edge_capacity_t, long,
      boost::property<boost::edge_residual_capacity_t, long,
                      boost::property<boost::edge_reverse_t, Edge, boost::property<boost::edge_weight_t, long>>>>;

  void add_pair(std::size_t from, std::size_t to, long capacity, long cost) {
    const Edge forward = add_edge(from, to, graph_).first;
    const Edge backward = add_edge(to, from, graph_).first;
    put(boost::edge_capacity, graph_, forward, capacity);
    put(boost::edge_weight, graph_, forward, cost);
    put(boost::edge_weight, graph_, backward, -cost);
    put(boost::edge_reverse, graph_, forward, backward);
    put(boost::edge_reverse, graph_, backward, forward);
  }

  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Properties> graph_;
};

/// Each place has a node at which lanes arrive, and one from which they leave. The node 2 takes or gives any surplus.
std::string boosts_optimum(const DrawnNetwork& network) {
  const std::size_t places = network.supplies.size();
  const long surplus = std::accumulate(network.supplies.begin(), network.supplies.end(), 0L);
  BoostFlow flow(3 + 2 * places);
  std::vector<long> excess(3 + 2 * places);
  excess[2] = -surplus;
  long cost_of_floors = 0;
  for (std::size_t place = 0; place < places; ++place) {
    const long supply = network.supplies[place];
    const std::size_t node = 3 + 2 * place + (supply > 0 ? 1 : 0);
    flow.add(3 + 2 * place, 4 + 2 * place, network.capacities[place], 0);
    excess[node] += supply;
    if (supply * surplus > 0) flow.add(supply > 0 ? node : 2, supply > 0 ? 2 : node, std::abs(supply), 0);
  }
  for (const auto& [from, to, cost, floor, capacity] : network.lanes) {
    flow.add(4 + 2 * from, 3 + 2 * to, capacity - floor, cost);
    excess[4 + 2 * from] -= floor;
    excess[3 + 2 * to] += floor;
    cost_of_floors += floor * cost;
  }
  long needed = 0;
  for (std::size_t node = 2; node < excess.size(); ++node) {
    flow.add(excess[node] > 0 ? 0 : node, excess[node] > 0 ? node : 1, std::abs(excess[node]), 0);
    needed += std::max(excess[node], 0L);
  }
  const auto [amount, cost] = flow.solve();
  return amount == needed ? std::to_string(cost + cost_of_floors) : "infeasible";
}

TEST(Networks, RandomOnesAgreeWithBoost) {
  Random random(29);
  std::size_t infeasible = 0;
  for (int count = 0; count < 600; ++count) {
    const DrawnNetwork network = drawn_network(random, count % 3 > 0);
    const Problem problem =
        problem_of(network, {.maximize = count % 5 == 0, .allow_surplus = true, .integer = count % 4 == 0});
    Solution solution = solve(problem);
    auto* answer = std::get_if<Optimal>(&solution.certificate);
    if (answer != nullptr && problem.sense() == Sense::maximize) answer->objective *= -1;
    ASSERT_EQ(optimum_text(solution), boosts_optimum(network)) << count;
    infeasible += answer == nullptr;
  }
  EXPECT_GT(infeasible, 60U);
  EXPECT_LT(infeasible, 400U);
}

TEST(Networks, TheRatesOfAReportAreThoseOfTheChangedNetwork) {
  Random random(30);
  std::size_t compared = 0;
  for (int count = 0; count < 120; ++count) {
    const DrawnNetwork network = drawn_network(random, true);
    const Problem problem = problem_of(network, {});
    const Solution solution = solve(problem);
    const auto* answer = std::get_if<Optimal>(&solution.certificate);
    if (answer == nullptr) continue;
    const Transshipment& reduced = *transshipment_of(problem);
    for (const ExplainedLimit& own : Analysis(problem, *answer).explain(true).limits) {
      if (!own.rising || own.limit.kind == LimitChange::Kind::floor) continue;
      const long step = own.rising->reach ? own.rising->reach->get_num().get_si() : 500;
      DrawnNetwork changed = network;
      std::vector<LimitChange> changes = own.partners;
      changes.push_back(own.limit);
      for (const LimitChange& change : changes) {
        if (change.cell.empty()) {
          changed.supplies[reduced.indices[change.axis][change.index].place.value()] += change.axis == 0 ? step : -step;
        } else if (const auto lane = lane_of_cell(problem, change.cell)) {
          changed.lanes[*lane].capacity += step;
        } else {
          changed.capacities[reduced.indices[0][change.cell[0]].place.value()] += step;
        }
      }
      ASSERT_EQ(boosts_optimum(changed), Rational(answer->objective + step * own.rising->value).get_str()) << count;
      ++compared;
    }
  }
  EXPECT_GT(compared, 100U);
}

constexpr const char* two_places = "place,supply,demand\nA,5,\nB,,5";

TEST(Networks, ACycleThatPaysWithoutLimitIsNamed) {
  const std::string lanes = "from,to,cost,capacity\nA,B,1,\nB,C,-3,\nC,A,1,";
  EXPECT_THAT(outcome(lanes, two_places),
              testing::ContainsRegex(
                  "around the cycle (A → B → C → A|B → C → A → B|C → A → B → C) changes the objective by -1"));
  EXPECT_EQ(optimum_text(solve(read_text(lanes + "100", two_places))), "-95");
  EXPECT_EQ(optimum_text(solve(read_text(lanes, "place,supply,demand,capacity\nA,5,,\nB,,5,\nC,,,7"))), "-2");
}

TEST(Networks, NothingGoesRoundACycleThatCostsNothing) {
  Random random(31);
  for (int count = 0; count < 100; ++count) {
    DrawnNetwork network = drawn_network(random, true);
    for (DrawnLane& lane : network.lanes) lane = {lane.from, lane.to, 0, 0, no_limit};
    network.capacities.assign(network.capacities.size(), no_limit);
    long supply = 0;
    for (const long own : network.supplies) supply += std::max(own, 0L);
    const Problem problem = problem_of(network, {});
    for (const NetworkFlow& flow : network_flows(problem, std::get<Optimal>(solve(problem).certificate).plan)) {
      EXPECT_LE(flow.amount, supply) << count;
      EXPECT_NE(flow.from, flow.to) << count;
    }
  }
}

// The transport problem is right here, but the network that goes with it is another, as after a faulty reduction.
TEST(Networks, TheCheckOnTheNetworkDoesNotTrustTheReduction) {
  const Problem problem = read_text("from,to,cost,capacity\nA,C,1,3\nC,B,1,\nA,B,5,", two_places);
  const Problem narrow = read_text("from,to,cost,capacity\nA,C,1,3\nC,B,1,\nA,B,5,1", two_places);
  const auto accepts = [](Problem given, const std::function<void(Network&)>& change) {
    const Certificate certificate = solve(given).certificate;
    Setting setting = Setting::of(given);
    change(setting.transshipment.value().network);
    Setting::attach(given, std::move(setting));
    return check(given, certificate).accepted();
  };
  EXPECT_TRUE(accepts(problem, [](Network&) {}));
  EXPECT_TRUE(accepts(narrow, [](Network&) {}));
  EXPECT_FALSE(accepts(problem, [](Network& network) { network.capacities = {2, std::nullopt, std::nullopt}; }));
  EXPECT_FALSE(accepts(problem, [](Network& network) { network.capacities = {4, std::nullopt, std::nullopt}; }));
  EXPECT_FALSE(accepts(problem, [](Network& network) { network.floors = {0, 0, 3}; }));
  EXPECT_FALSE(accepts(problem, [](Network& network) { network.costs = {1, 2, 5}; }));
  EXPECT_FALSE(accepts(problem, [](Network& network) { network.places[0].supply = 6; }));
  EXPECT_FALSE(accepts(problem, [](Network& network) { network.places[2].capacity = 2; }));
  EXPECT_FALSE(accepts(narrow, [](Network& network) { network.capacities = {3, std::nullopt, 2}; }));
}

TEST(Networks, TheSharedFormsGiveTheirOptima) {
  const path folder = shared_dir() / "files/networks";
  if (!exists(folder)) GTEST_SKIP() << "no " << folder;
  const Scratch scratch;
  for (const auto& row : read_tsv(folder / "expected.tsv")) {
    EXPECT_THAT(scratch.succeed(fmt::format("cd {} && axial {}", word(folder / row[0]), row[1])),
                HasSubstr("objective  " + row[2] + '\n'));
  }
}

}  // namespace
}  // namespace axial::test
